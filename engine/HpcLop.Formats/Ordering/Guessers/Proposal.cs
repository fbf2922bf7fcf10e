namespace HpcLop.Formats;

/// <summary>A reading that a guesser puts forward. A list without a layout only says why nothing can be read.</summary>
internal sealed record Proposal(TableReading Reading, Evidence Evidence)
{
    /// <summary>Why the reading is only suggested, and not carried out, should it be the one chosen.</summary>
    public string? Question { get; init; }

    /// <summary>A doubt that does not stop the reading.</summary>
    public string? Warning { get; init; }

    public string? Remark { get; init; }

    public ListReading List => (ListReading)Reading;

    /// <summary>The rivals that differ from this proposal in one choice. It is a question unless there is only one.</summary>
    public IEnumerable<Proposal> Either(string question, List<ListReading> rivals) =>
        rivals.Select(rival => this with { Reading = rival, Question = Question ?? (rivals.Count > 1 ? question : null) });

    /// <summary>Gives the list its weight if that is sure, and otherwise asks whether it is none or one of the columns.</summary>
    public IEnumerable<Proposal> WithWeights(ListReading list, List<Column> columns, bool isSure, string doubt) => Either(
        $"{Prose.List(columns.Select(column => $"{column}"))} {doubt}",
        list.Weights is not null ? [list]
            : isSure ? [list with { Weights = columns }]
            : [list with { Weights = [] }, .. columns.Select(column => list with { Weights = [column] })]);
}
