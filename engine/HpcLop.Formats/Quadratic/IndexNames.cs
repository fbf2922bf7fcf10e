using System.Collections;
using System.Globalization;

namespace HpcLop.Formats.Quadratic;

/// <summary>The names "0", "1" and so on, made as they are asked for, since there may be millions.</summary>
internal sealed class IndexNames(int count) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int index] => (uint)index < (uint)count
        ? index.ToString(CultureInfo.InvariantCulture)
        : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
