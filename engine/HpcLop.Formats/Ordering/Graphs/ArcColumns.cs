namespace HpcLop.Formats;

/// <summary>How a list of nothing but arcs is laid out.</summary>
/// <param name="FirstLine">The line, from 1, on which the arcs begin.</param>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="From">The column of the tails, from 0.</param>
/// <param name="To">The column of the heads.</param>
/// <param name="Weight">The column of the weights, or -1.</param>
/// <param name="Mark">The decimal mark, if a weight has shown it.</param>
/// <param name="Description">The columns' roles, in words.</param>
internal sealed record ArcColumns(int FirstLine, char Delimiter, int From, int To, int Weight, char? Mark, string Description);
