using System.Collections;
using System.Runtime.CompilerServices;

namespace HpcLop.Formats.Quadratic;

/// <summary>One file being read: a format's reader takes lines from it and gives it terms and remarks.</summary>
internal sealed class QuboReading(PlainText text, QuboFormat format, QuboReadOptions options) : IDisposable
{
    private readonly InputSource source = text.Source;
    private readonly List<string> remarks = [.. text.Remarks];
    private readonly List<string> warnings = [.. text.Warnings];
    private CutEdges? graph;
    private QuboBuilder? builder;
    private BitArray? diagonalSeen;
    private int firstIndex;

    // A pair that is known to be repeated. The file is read again to find the line, which sound files never pay for.
    private (int Row, int Column) sought = (-1, -1);
    private long soughtLine;

    public InputSource Source => source;

    public QuboReadOptions Options => options;

    public NumberLines Lines { get; } = new(text.Source);

    public QuboBuilder Builder => builder ?? throw new InvalidOperationException("The reader has not begun the model.");

    /// <summary>The model, from a reader that makes it from a whole matrix in place of giving terms.</summary>
    public Qubo? Matrix { get; set; }

    /// <summary>Whether a matrix in text must be given as terms, whatever its size.</summary>
    public bool ListsTerms { get; private init; }

    /// <summary>What the summary calls the variables.</summary>
    public string Noun { get; set; } = "variables";

    public IReadOnlyList<string>? Names { get; set; } = text.Names;

    public bool IsMatrix => text.IsMatrix;

    public bool IsNamedList => text.IsNamedList;

    /// <summary>Whether the reader itself adds its terms as spins.</summary>
    public bool IsSpin { get; private set; }

    /// <summary>Whether the entries are taken as the edges of a graph to cut.</summary>
    public bool IsGraph => graph is not null;

    public List<string> TableComments => text.Comments;

    public static QuboInput Read(PlainText text, QuboFormat format, QuboReadOptions options, bool listsTerms = false)
    {
        using QuboReading reading = new(text, format, options) { ListsTerms = listsTerms };
        try
        {
            format.Read(reading);
        }
        catch (InputException cause) when (!cause.Message.StartsWith(text.Source.Name, StringComparison.Ordinal))
        {
            // The model's own limits know nothing of files.
            throw reading.Lines.Error(cause.Message);
        }

        return reading.Finish();
    }

    /// <summary>Runs a reader of entries, and takes them as edges.</summary>
    public void ReadAsGraph(Action<QuboReading> read)
    {
        graph = new(this);
        read(this);
        graph.Finish();
    }

    /// <summary>Reads a header's number of variables.</summary>
    public int ReadCount() => (int)Lines.Whole("the number of variables", 1, Qubo.MaxVariables);

    /// <summary>Reads a header's number of entries.</summary>
    public long ReadEntryCount() => Lines.Whole("the number of entries", 0, HpcLop.Quadratic.PairList.MaxTerms);

    /// <summary>Starts the model.</summary>
    /// <param name="count">The number of variables.</param>
    /// <param name="entries">The number of entries to expect. A false claim reserves no more than the file could hold.</param>
    /// <param name="first">The file's index of the first variable.</param>
    /// <param name="repeatsAdd">Whether a pair may come more than once.</param>
    /// <param name="sense">The sense, if the file states it.</param>
    public void Begin(int count, long entries, int first, bool repeatsAdd, Sense? sense = null)
    {
        Sense chosen = options.Sense ?? sense ?? format.Sense ?? (options.AnySense
            ? Sense.Maximize
            : throw source.Error(
                $"a {format.Title} file states no sense, so it needs --minimize or --maximize")
                .Or("the least value is best", "--minimize").Or("the greatest value is best", "--maximize"));
        builder = new(count, chosen);
        builder.Reserve(Math.Min(entries, source.Length / 4));
        diagonalSeen = repeatsAdd || IsGraph ? null : new(count);
        firstIndex = first;
        Names ??= first == 0 ? new IndexNames(count) : null;
    }

    /// <summary>Reads an index, and returns the variable's number from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadIndex() => (int)Lines.Whole("an index", firstIndex, Builder.Count - 1L + firstIndex) - firstIndex;

    /// <summary>Reads two indexes and refuses a repeat, where the format forbids one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int I, int J) ReadPair()
    {
        (int i, int j) = (ReadIndex(), ReadIndex());
        if (i == j || Math.Min(i, j) == sought.Row)
        {
            CheckRepeat(i, j);
        }

        return (i, j);
    }

    /// <summary>Reads a coefficient and adds it, off the diagonal so many times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadCoefficient(int i, int j, int offDiagonalTimes)
    {
        int times = i == j ? 1 : offDiagonalTimes;
        if (graph is not null || !Lines.TryWhole(out long whole))
        {
            AddEntry(i, j, Lines.Value(), times);
        }
        else if (whole != 0 || diagonalSeen is not null)
        {
            Builder.Add(i, j, times * whole);
        }
    }

    public void AddEntry(int i, int j, decimal value, int offDiagonalTimes = 1)
    {
        if (graph is null)
        {
            Builder.Add(i, j, i == j ? value : offDiagonalTimes * value);
        }
        else
        {
            graph.Add(i, j, value);
        }
    }

    /// <summary>Reads so many lines of "i j coefficient".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadEntries(long entries, int offDiagonalTimes)
    {
        for (long entry = 0; entry < entries; entry++)
        {
            Lines.ExpectEntry(entry, entries);
            (int i, int j) = ReadPair();
            ReadCoefficient(i, j, offDiagonalTimes);
            Lines.ExpectLineEnd();
        }
    }

    /// <summary>For a format that can state "SPIN" or "BINARY". Asking for spins overrides it.</summary>
    public void TakeVartype(string? stated)
    {
        IsSpin = stated == "SPIN" || options.Spin;
        if (options.Spin && stated == "BINARY")
        {
            Warn("the file says that its variables are BINARY, but --spin reads them as spins");
        }
    }

    /// <summary>Adds a clause to the summary.</summary>
    public void Remark(string remark) => remarks.Add(remark);

    public void Warn(string warning) => warnings.Add(warning);

    public void Dispose() => Lines.Dispose();

    private static Func<Qubo> AsWritten(PlainText text, QuboFormat format, QuboReadOptions options) => () =>
    {
        using QuboReading again = new(text, format, options) { ListsTerms = true };
        again.Lines.KeepsNoise = true;
        format.Read(again);
        return again.Builder.Finish();
    };

    /// <summary>What the file gives when even a large matrix is listed term by term, as in version 0.2.</summary>
    private static Func<Qubo> AsListed(PlainText text, QuboFormat format, QuboReadOptions options) => () =>
    {
        Qubo listed = Read(text, format, options, listsTerms: true).Problem;
        return listed.ReadAsWritten?.Invoke() ?? listed;
    };

    private QuboInput Finish()
    {
        StatedOffset stated = StatedOffset.Of([.. text.Comments, .. Lines.Comments], this);
        bool isRewritten = options.Spin && !IsSpin && format.Name != "maxcut";
        Qubo problem;
        try
        {
            problem = stated.Scaled(WithMatrix(Builder.AddConstant(stated.Offset).Finish()));
            problem = isRewritten ? problem.AsSpins() : problem;
        }
        catch (InputException cause)
        {
            throw source.Error(cause.Message);
        }

        if (diagonalSeen is not null && Builder.RepeatedPair is { } repeated)
        {
            using QuboReading again = new(text, format, options) { sought = repeated };
            format.Read(again);
            throw source.Error("the file changed while it was being read");
        }

        if (Matrix is not null && !NpyReader.Recognises(source))
        {
            problem.ReadAsWritten = AsListed(text, format, options);
        }
        else if ((Lines.Shortened is not null || stated.Scale != 1) && !isRewritten)
        {
            problem.ReadAsWritten = AsWritten(text, format, options);
        }

        if (IsSpin || isRewritten)
        {
            Remark($"spins{(isRewritten ? ", with their fields on the diagonal" : "")}: 1 in x stands for +1 and 0 for -1");
        }

        if (stated.Describe() is string offset)
        {
            Remark(offset);
        }

        if (Lines.Shortened is not null)
        {
            Remark($"long numbers are read as written from doubles, such as {Lines.Shortened}");
        }

        NumberText.RefuseTiny(source, problem.Scale.Decimals);

        if (problem.IsRounded)
        {
            Remark("the search uses rounded coefficients, and the value is scored on the originals");
        }

        string sense = problem.Sense == Sense.Maximize ? "maximise" : "minimise";
        string summary =
            $"{format.Title} ({format.Name}), {problem.Count} {Noun}, {sense}; {string.Join("; ", [.. remarks, .. warnings])}";
        OptionList settled = (options with { Sense = problem.Sense }).ToList(source).With(text.Options);
        settled["--format"] = format.Name;
        return new(problem, format.Name, summary, Names, warnings)
        {
            IsSpin = IsSpin || options.Spin,
            ReadingOptions = settled.ToWords(),
        };
    }

    private Qubo WithMatrix(Qubo terms) =>
        Matrix is null ? terms
        : !terms.OriginalTerms().Any() ? Matrix.Plus(terms.Constant)
        : QuboBuilder.Of(terms.Count, terms.Sense, terms.Constant, Matrix.OriginalTerms().Concat(terms.OriginalTerms()));

    private void CheckRepeat(int i, int j)
    {
        if (i == j && diagonalSeen is not null)
        {
            diagonalSeen[i] = diagonalSeen[i] ? throw Lines.Error($"the diagonal entry {i + firstIndex} is repeated") : true;
        }
        else if (Math.Max(i, j) == sought.Column && i != j)
        {
            soughtLine = soughtLine == 0 ? Lines.Number : throw Lines.Error(
                $"the pair {i + firstIndex} {j + firstIndex} repeats line {soughtLine}, but the format {format.Name} lists each "
                + "pair once, in one order only");
        }
    }
}
