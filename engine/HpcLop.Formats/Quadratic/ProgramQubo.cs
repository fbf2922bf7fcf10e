using HpcLop.Programs;

namespace HpcLop.Formats.Quadratic;

/// <summary>Reads an LP or MPS file that has no rows as a QUBO.</summary>
internal static class ProgramQubo
{
    public static bool IsAskedFor(InputSource source, string? format) => format is null or "qplib"
        ? ProgramFile.Recognizes(source)
        : ProgramFile.FormatNames.Contains(format, StringComparer.OrdinalIgnoreCase);

    public static QuboInput Read(InputSource source, QuboReadOptions options)
    {
        ProgramInput read =
            ProgramFile.Read(source, new() { Format = options.Format, Sense = options.Sense, Spin = options.Spin });
        BinaryProgram program = read.Problem;
        foreach (ProgramRow row in program.Rows)
        {
            // Pyomo writes a row that holds a variable at 1, to carry the constant.
            if (new ScaledRow(row, program.Variables) is not { IsExact: true } scaled
                || (scaled.Lower, scaled.Upper) != (scaled.Least, scaled.Most))
            {
                throw source.Error($"a QUBO has no rows, but this program has {NumberText.Quote(row.Name)}; use 'hpclop ilp'");
            }
        }

        Dictionary<int, int> held = [];
        QuboBuilder builder = new QuboBuilder(program.Count, program.Sense).AddConstant(program.Constant);
        for (int index = 0; index < program.Count; index++)
        {
            (string name, int lower, int upper, decimal cost) = program.Variables[index];
            if (lower < 0 || upper > 1)
            {
                throw source.Error($"variable {NumberText.Quote(name)} is not 0-1, so this is no QUBO; use 'hpclop ilp'");
            }

            builder.Add(index, cost);
            if (lower == upper)
            {
                held[index] = lower;
            }
        }

        foreach ((int first, int second, decimal cost) in program.DividedProducts)
        {
            builder.Add(first, second, cost);
        }

        return new(builder.Finish().WithFixed(held), read.Format, read.Summary, program.Names, read.Warnings)
        {
            IsSpin = options.Spin,
            ReadingOptions = read.ReadingOptions,
        };
    }
}
