namespace HpcLop.Cli.Results;

/// <summary>The names of what may be cut short after a search.</summary>
internal static class Extras
{
    public const string Alternatives = "alternatives";
    public const string Explanation = "explanation";
    public const string BackwardArcs = "backwardArcs";
    public const string ArcsFile = "arcsOutput";
    public const string Report = "report";
}
