namespace HpcLop.Formats;

/// <summary>Bytes that can be read any number of times, and the name that they go by.</summary>
internal sealed record Content(string Name, Func<Stream> Open, long Length);
