using HpcLop.Cli.Hosting;

namespace HpcLop.Cli.Output;

/// <summary>
/// A place to write to, checked when it is opened so that no search is wasted. A regular file is replaced whole or not
/// at all; a pipe or a device is written as it is.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int MostNameBytes = 255;

    private readonly CommandContext context;
    private readonly Stream? standard;
    private readonly FileStream? device;

    private OutputFile(string name, CommandContext context)
    {
        Name = name;
        this.context = context;
        standard = name switch
        {
            "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1" => context.Output,
            "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" => context.Messages.Stream,
            _ => null,
        };
        device = standard is null ? ProbeOrOpenDevice(name) : null;
    }

    public string Name { get; }

    public bool IsStandardOutput => standard == context.Output;

    /// <summary>Warns if the name promises a format, such as a workbook's, that no result is written in.</summary>
    public void WarnIfNamedForAnotherFormat(string content)
    {
        if (Path.GetExtension(Name).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods" or ".tsv" or ".parquet"
            or ".html" or ".htm" or ".xml" or ".pdf" or ".docx" or ".png" or ".svg" or ".npy" or ".sol" or ".yaml" or ".yml"
            or ".gz" or ".xz" or ".bz2" or ".zst" or ".zip")
        {
            context.Messages.Warning($"despite its name, {Name} will hold {content}");
        }
    }

    /// <summary>Opens a target, where <c>-</c> is standard output.</summary>
    /// <param name="name">The target's path.</param>
    /// <param name="context">The standard streams.</param>
    /// <param name="others">Files of the same run that must not be overwritten; nulls are skipped.</param>
    /// <exception cref="InputException">The target cannot be written, or is one of the others.</exception>
    public static OutputFile Open(string name, CommandContext context, params string?[] others)
    {
        try
        {
            OutputFile file = new(name, context);
            if (file.standard is null && file.device is null)
            {
                ThrowIfAmong(name, others);
            }

            return file;
        }
        catch (Exception exception) when (IsFileTrouble(exception))
        {
            throw CannotWrite(name, exception);
        }
    }

    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception exception) when (IsFileTrouble(exception))
        {
            // The failure that led here is the one to report.
        }
    }

    /// <exception cref="InputException">The write failed. A regular file is then as it was.</exception>
    public void Write(Action<Stream> write)
    {
        try
        {
            if ((standard ?? device) is Stream stream)
            {
                write(stream);
            }
            else
            {
                Replace(RealPath.Of(Name), write);
            }
        }
        catch (IOException exception) when (exception.HResult == StandardStream.BrokenPipe)
        {
            throw new ClosedPipeException();
        }
        catch (Exception exception) when (IsFileTrouble(exception))
        {
            throw CannotWrite(Name, exception);
        }
    }

    public void WriteText(Action<TextWriter> write) => Write(stream =>
    {
        using TextWriter writer = Utf8Text.Writer(stream);
        write(writer);
    });

    public void Dispose() => device?.Dispose();

    private static void ThrowIfAmong(string name, string?[] others)
    {
        foreach (string? other in others)
        {
            if (other is not null && RealPath.AreSame(name, other == "-" ? "/dev/stdin" : other))
            {
                string victim = other == "-" ? "the input" : other;
                throw new InputException($"writing to {name} would overwrite {victim}; choose another name");
            }
        }
    }

    /// <summary>Opens a pipe or a device. For a regular file, checks that it can be replaced and returns null.</summary>
    private static FileStream? ProbeOrOpenDevice(string name)
    {
        if (Directory.Exists(name) || Path.EndsInDirectorySeparator(name))
        {
            throw new InputException($"cannot write {name}: it names a folder");
        }

        if (Utf8Text.Encoding.GetByteCount(Path.GetFileName(name)) > MostNameBytes)
        {
            throw new PathTooLongException();
        }

        string real = RealPath.Of(name);
        if (File.Exists(name))
        {
            FileStream existing = new(name, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || Path.GetDirectoryName(real) == "/dev")
            {
                return existing;
            }

            existing.Dispose();
        }

        string probe = TemporaryBeside(real);
        File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
        return null;
    }

    private static string TemporaryBeside(string path) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".hpclop-{Random.Shared.NextInt64():x}.tmp");

    // .NET reports a file past the size limit as an argument out of range.
    private static bool IsFileTrouble(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    private static InputException CannotWrite(string name, Exception exception)
    {
        string cause = exception switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist or takes no new files",
            UnauthorizedAccessException => "permission denied",
            PathTooLongException => "the name is too long",
            ArgumentOutOfRangeException => "the file would be too large",
            _ => exception.Message.Split(" : '")[0],
        };
        return new InputException($"cannot write {name}: {cause}", exception);
    }

    private void Replace(string path, Action<Stream> write)
    {
        string temporary = TemporaryBeside(path);
        context.Interruption.UnfinishedFile = temporary;
        try
        {
            using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            TryDelete(temporary);
            context.Interruption.UnfinishedFile = null;
        }
    }
}
