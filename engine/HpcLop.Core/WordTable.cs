namespace HpcLop;

/// <summary>The words for an option's choices, as the command, its JSON and the C library spell them.</summary>
/// <typeparam name="T">The choices.</typeparam>
public sealed class WordTable<T>
    where T : struct, Enum
{
    private readonly List<T> values = [];
    private readonly List<string> words = [];
    private readonly List<string> meanings = [];

    internal WordTable()
    {
    }

    /// <summary>Every word, the default first.</summary>
    public IReadOnlyList<string> Words => words.AsReadOnly();

    /// <summary>A phrase that explains each of <see cref="Words"/>.</summary>
    public IReadOnlyList<string> Meanings => meanings.AsReadOnly();

    /// <summary>The choice that a word names, or null if it names none.</summary>
    public T? Find(string word) => words.IndexOf(word) is int index and >= 0 ? values[index] : null;

    internal WordTable<T> Add(T value, string word, string meaning)
    {
        values.Add(value);
        words.Add(word);
        meanings.Add(meaning);
        return this;
    }

    internal bool Contains(T value) => values.Contains(value);

    internal string WordOf(T value) =>
        values.IndexOf(value) is int index and >= 0 ? words[index] : throw new ArgumentOutOfRangeException(nameof(value));
}
