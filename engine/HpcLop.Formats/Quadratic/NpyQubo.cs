using HpcLop.Quadratic;

namespace HpcLop.Formats.Quadratic;

/// <summary>The whole matrix Q of xᵀQx in NumPy's .npy, which goes straight into the model.</summary>
internal sealed class NpyQubo(QuboReading reading) : NpyMatrix<Qubo>(reading.Source)
{
    public static QuboInput Read(InputSource source, QuboReadOptions options)
    {
        QuboFormat dense = QuboFormat.Find("dense")!;
        bool isMatrix = options.Format is null or "npy" || QuboFormat.Find(options.Format) == dense;
        return isMatrix && options is { Sheet: null, DecimalMark: null, Problem: null or 1 }
            ? QuboReading.Read(new(source), dense with { Title = "NumPy matrix", Read = Read }, options)
            : throw source.Error(
                "this is a NumPy matrix, which is read as the format dense and takes no options for other files");
    }

    protected override Qubo Create<T>(RowSource<T> rows) =>
        DenseQubos.FromMatrix(new MatrixTerms<T>(Header.Count, rows, Header.IsByColumn), reading.Builder.Sense);

    protected override bool GoesOnReading(Qubo model) => model.ReadsItsSource;

    private static void Read(QuboReading reading)
    {
        NpyQubo file = new(reading);
        reading.Begin(file.Header.Count, 0, 1, true);
        reading.Matrix = file.Read();
        reading.Remark($"its type is {file.Header.Type}; {DenseReader.Meaning}");
    }
}
