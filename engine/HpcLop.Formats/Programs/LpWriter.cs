using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Writes the CPLEX LP format, a row at a time. No row may have two different sides.</summary>
internal sealed class LpWriter(IProgramLines program, TextWriter output)
{
    private const int LineWidth = 100;

    private int column;

    public void Write()
    {
        output.Write(program.Sense == Sense.Maximize ? "Maximize\n" : "Minimize\n");
        Word($"{MpsWriter.ObjectiveName}:");

        // Zero costs are written too, because a variable's first mention fixes its place in a solution.
        foreach (ProgramVariable variable in program.Variables())
        {
            Term(variable.Cost, variable.Name);
        }

        if (program.Products().Any())
        {
            Word("+ [");
            foreach ((int first, int second, decimal cost) in program.Products())
            {
                Term(2 * cost, program.NameOf(first) + (first == second ? " ^ 2" : $" * {program.NameOf(second)}"));
            }

            Word("] / 2");
        }

        if (program.Constant is decimal constant and not 0)
        {
            Word($"{(constant < 0 ? '-' : '+')} {ProgramNumber.Text(Math.Abs(constant))}");
        }

        EndLine();
        output.Write("Subject To\n");
        foreach (ProgramRow row in program.Rows())
        {
            WriteRow(row);
        }

        WriteVariables("Bounds", false, variable =>
        {
            Word($"{variable.Lower} <= {variable.Name} <= {variable.Upper}");
            EndLine();
        });
        WriteVariables("Generals", false, variable => Word(variable.Name));
        WriteVariables("Binaries", true, variable => Word(variable.Name));
        output.Write("End\n");
    }

    private void WriteRow(ProgramRow row)
    {
        Word($"{row.Name}:");
        foreach (Term term in row.Terms.Length > 0 ? row.Terms : [new(0, 0)])
        {
            Term(term.Coefficient, program.NameOf(term.Variable));
        }

        string comparison = row.Lower is null ? "<=" : row.Upper is null ? ">=" : "=";
        Word($"{comparison} {ProgramNumber.Text(row.Lower ?? row.Upper ?? 0)}");
        EndLine();
    }

    private void WriteVariables(string section, bool binary, Action<ProgramVariable> write)
    {
        string heading = $"{section}\n";
        foreach (ProgramVariable variable in program.Variables().Where(variable => variable.IsBinary == binary))
        {
            output.Write(heading);
            heading = "";
            write(variable);
        }

        EndLine();
    }

    private void Term(decimal coefficient, string name) => Word(string.Concat(
        coefficient < 0 ? "- " : "+ ", Math.Abs(coefficient) == 1 ? "" : $"{ProgramNumber.Text(Math.Abs(coefficient))} ", name));

    private void Word(string word)
    {
        if (column + word.Length > LineWidth)
        {
            EndLine();
        }

        output.Write(' ');
        output.Write(word);
        column += word.Length + 1;
    }

    private void EndLine()
    {
        output.Write(column > 0 ? "\n" : "");
        column = 0;
    }
}
