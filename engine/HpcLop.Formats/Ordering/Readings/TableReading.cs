namespace HpcLop.Formats;

/// <summary>
/// How a table is read, as plain data: a <see cref="Block"/> of weights or a <see cref="ListReading"/>. Guessers propose it,
/// options overwrite it, and a reader carries it out.
/// </summary>
internal abstract record TableReading(Grid Grid)
{
    /// <summary>The options that give this reading again, to be laid over those that were given.</summary>
    public abstract OptionList ToOptions(OrderingReadOptions given);

    public abstract string Describe();
}
