using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Multiplies a symmetric matrix by a vector of small whole numbers, its levels. The triangle streams through once, and each
/// entry serves its row and its column. The sums are exact, so they do not depend on the threads, the shares or the ISA: none
/// can pass 2³¹ · 127 · n, which is within 64 bits for any triangle that fits a machine.
/// </summary>
internal sealed unsafe class TriangleProduct : IDisposable
{
    /// <summary>Two products of a level and a signed byte must fit 16 bits.</summary>
    public const int MaxLevel = 127;

    private const int VariablesInAPart = 2048;

    private readonly TriangleView view;
    private readonly Triangle triangle;
    private readonly Crew crew;
    private readonly Action<int, int> multiplyPart;
    private readonly Action<int, int> collectPart;
    private readonly List<BlockProduct> kernels = [];
    private readonly int[] slots;
    private readonly int[] places;
    private readonly long[] totals;
    private readonly AlignedMemory? memory;
    private readonly byte* slotLevels;
    private readonly long* rowSums;

    /// <summary>It uses the crew, and leaves it and the triangle to their owners.</summary>
    public TriangleProduct(TriangleView view, Isa isa, Crew crew)
    {
        this.view = view;
        this.crew = crew;
        triangle = view.Triangle;
        multiplyPart = MultiplyPart;
        collectPart = CollectPart;
        totals = new long[view.Count];
        slots = new int[view.Count];
        places = new int[view.Count];
        try
        {
            memory = AlignedMemory.Zeroed((long)triangle.PaddedCount * sizeof(long), triangle.PaddedCount);
            while (kernels.Count < crew.Threads)
            {
                kernels.Add(BlockProduct.Create(triangle, isa));
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        rowSums = (long*)memory.Start;
        slotLevels = memory.Part(1);
        for (int variable = 0; variable < slots.Length; variable++)
        {
            slots[variable] = triangle.SlotOf(view.Source(variable));
            places[variable] = kernels[0].PlaceOf(slots[variable]);
        }
    }

    /// <summary>The threads that each have enough of a product to be worth their meeting.</summary>
    public static int UsefulThreads(Triangle triangle) => (int)Math.Clamp(triangle.Bytes >> 18, 1, int.MaxValue);

    /// <summary>Sets each variable's sum to that of its entries in this share, each times the other variable's level.</summary>
    /// <exception cref="ArgumentException">A length is wrong, or a level is above <see cref="MaxLevel"/>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<byte> levels, Span<long> sums)
    {
        if (levels.Length != view.Count || sums.Length != view.Count || levels.ContainsAnyInRange<byte>(MaxLevel + 1, 255))
        {
            throw new ArgumentException($"There must be {view.Count} sums, and as many levels from 0 to {MaxLevel}.");
        }

        for (int variable = 0; variable < slots.Length; variable++)
        {
            slotLevels[slots[variable]] = levels[variable];
        }

        crew.Run(triangle.EndBlockRow - triangle.FirstBlockRow, multiplyPart);
        crew.Run((view.Count + VariablesInAPart - 1) / VariablesInAPart, collectPart);
        totals.CopyTo(sums);
    }

    public void Dispose()
    {
        kernels.ForEach(kernel => kernel.Dispose());
        memory?.Dispose();
    }

    /// <summary>Long and short rows of blocks alternate, so that equal numbers of parts are equal work.</summary>
    private void MultiplyPart(int thread, int part)
    {
        int blockRow = part % 2 == 0 ? triangle.FirstBlockRow + (part / 2) : triangle.EndBlockRow - 1 - (part / 2);
        kernels[thread].Multiply(blockRow, slotLevels, rowSums);
    }

    /// <summary>
    /// Leaves the threads' sums clear for the next product. Those of variables outside the view are never read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollectPart(int thread, int part)
    {
        int first = part * VariablesInAPart;
        int end = Math.Min(totals.Length, first + VariablesInAPart);
        for (int variable = first; variable < end; variable++)
        {
            totals[variable] = rowSums[slots[variable]];
        }

        foreach (BlockProduct kernel in kernels)
        {
            long* columnSums = kernel.ColumnSums;
            for (int variable = first; variable < end; variable++)
            {
                totals[variable] += columnSums[places[variable]];
                columnSums[places[variable]] = 0;
            }
        }
    }
}
