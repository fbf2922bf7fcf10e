namespace HpcLop.Kernels;

/// <summary>Flips on a packed <see cref="Triangle"/>, its own or a model's, with caches of the rows gathered from it.</summary>
internal sealed unsafe class PackedQ : DenseQ
{
    private readonly TriangleView view;
    private readonly bool ownsTriangle;
    private readonly Lock gate = new();
    private TileMarks? marks;
    private CommonRows? common;

    public PackedQ(int count, int entryBits)
        : this(new TriangleView(new Triangle(count, entryBits))) => ownsTriangle = true;

    /// <summary>Borrows a triangle that is already filled.</summary>
    public PackedQ(TriangleView view)
        : base(view.Count, view.EntryBits) => this.view = view;

    public static double BytesFor(long count, int entryBits) =>
        Triangle.BytesFor(count, entryBits) + (entryBits == 2 ? TileMarks.BytesFor(count) : 0);

    public override bool Build(IQSource source, ParallelLoop loop)
    {
        if (!ownsTriangle)
        {
            return true;
        }

        marks = EntryBits == 2 ? new TileMarks(view.Triangle) : null;
        return view.Triangle.Fill(source, loop) && (marks is null || marks.Build(source, loop));
    }

    /// <summary>After the build, gathers <see cref="ShortRows"/> for states yet to be created, if the rows are short.</summary>
    public void PrepareSweeps(ParallelLoop loop) =>
        ShortRows = marks is null ? null : ShortRows.Gather(view.Triangle, marks, loop);

    public override FlipState CreateState(Isa isa, int laneBits, long cacheBytes) =>
        CreateState(new RowCache(this, cacheBytes), isa, laneBits);

    /// <summary>The rows that all threads share. The first to ask says whether there is room for any.</summary>
    public CommonRows ShareRows(bool hasRoom)
    {
        lock (gate)
        {
            return common ??= new(this, hasRoom);
        }
    }

    /// <summary>Gathers a variable's whole row.</summary>
    public void Unpack(int variable, byte* target)
    {
        if (marks is null)
        {
            view.Unpack(variable, target);
        }
        else
        {
            marks.Unpack(variable, (uint*)target);
        }
    }

    public override void Dispose()
    {
        common?.Dispose();
        marks?.Dispose();
        if (ownsTriangle)
        {
            view.Triangle.Dispose();
        }
    }
}
