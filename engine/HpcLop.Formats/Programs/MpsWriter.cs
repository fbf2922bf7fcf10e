using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Writes free MPS, a line at a time. Names of up to eight characters also fall in the fixed columns.</summary>
internal sealed class MpsWriter(IProgramLines program, TextWriter output)
{
    public const string ObjectiveName = "obj";

    public void Write()
    {
        output.Write("NAME          HPCLOP\n");
        output.Write(program.Sense == Sense.Maximize ? "OBJSENSE\n    MAX\n" : "");
        output.Write($"ROWS\n N  {ObjectiveName}\n");
        bool hasRanges = false;
        foreach (ProgramRow row in program.Rows())
        {
            output.Write($" {(row.Lower is null ? 'L' : row.Lower == row.Upper ? 'E' : 'G')}  {row.Name}\n");
            hasRanges |= row.Lower < row.Upper;
        }

        WriteColumns();
        output.Write("RHS\n");
        WriteUnlessZero("RHS", ObjectiveName, -program.Constant);
        foreach (ProgramRow row in program.Rows())
        {
            WriteUnlessZero("RHS", row.Name, row.Lower ?? row.Upper);
        }

        output.Write(hasRanges ? "RANGES\n" : "");
        foreach (ProgramRow row in hasRanges ? program.Rows() : [])
        {
            WriteUnlessZero("RANGE", row.Name, row.Upper - row.Lower);
        }

        output.Write("BOUNDS\n");
        foreach (ProgramVariable variable in program.Variables())
        {
            if (variable.Lower != 0)
            {
                WriteLine("LO", "BOUND", variable.Name, variable.Lower);
            }

            WriteLine("UP", "BOUND", variable.Name, variable.Upper);
        }

        output.Write(program.Products().Any() ? "QUADOBJ\n" : "");
        foreach ((int first, int second, decimal cost) in program.Products())
        {
            WriteLine("", program.NameOf(first), program.NameOf(second), first == second ? 2 * cost : cost);
        }

        output.Write("ENDATA\n");
    }

    private void WriteColumns()
    {
        output.Write("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n");
        foreach ((ProgramVariable variable, IEnumerable<(string Row, decimal Coefficient)> entries) in program.Columns())
        {
            WriteLine("", variable.Name, ObjectiveName, variable.Cost);
            foreach ((string row, decimal coefficient) in entries)
            {
                WriteLine("", variable.Name, row, coefficient);
            }
        }

        output.Write("    MARKER    'MARKER'                 'INTEND'\n");
    }

    private void WriteUnlessZero(string vector, string row, decimal? value)
    {
        if (value is decimal number and not 0)
        {
            WriteLine("", vector, row, number);
        }
    }

    private void WriteLine(string type, string first, string second, decimal value) =>
        output.Write($" {type,-2} {first,-8}  {second,-8}  {ProgramNumber.Text(value)}\n");
}
