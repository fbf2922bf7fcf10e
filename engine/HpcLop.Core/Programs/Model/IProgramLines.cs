namespace HpcLop.Programs;

/// <summary>A program that can be walked by rows or by columns without being held in memory.</summary>
internal interface IProgramLines
{
    Sense Sense { get; }

    decimal Constant { get; }

    IEnumerable<ProgramVariable> Variables();

    /// <summary>The objective's products, each pair once.</summary>
    IEnumerable<Product> Products() => [];

    IEnumerable<ProgramRow> Rows();

    /// <summary>Each variable, with its non-zeros in the order of the rows.</summary>
    IEnumerable<(ProgramVariable Variable, IEnumerable<(string Row, decimal Coefficient)> Entries)> Columns();

    string NameOf(int variable);
}
