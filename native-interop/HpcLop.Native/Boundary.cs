using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace HpcLop.Native;

/// <summary>The edge between C and the engine: it turns handles into sessions, and exceptions into codes and messages.</summary>
internal static unsafe class Boundary
{
    private const int MessageBytes = 2048;

    // A handle is a number that is never used again, so a stale or invented one is an error and not a crash.
    private static readonly ConcurrentDictionary<nint, Session> Sessions = new();
    private static long lastHandle;

    [ThreadStatic]
    private static byte[]? message;

    public static byte* LastError => (byte*)Unsafe.AsPointer(ref Message[0]);

    private static byte[] Message => message ??= GC.AllocateArray<byte>(MessageBytes, pinned: true);

    public static nint Create()
    {
        nint handle = (nint)Interlocked.Add(ref lastHandle, 16);
        Sessions[handle] = new Session();
        return handle;
    }

    public static void Destroy(nint handle)
    {
        // The session stays entered for good, in case another thread has already found it.
        Session session = Find(handle);
        session.Enter();
        Sessions.TryRemove(handle, out _);
        session.Unload();
    }

    public static Session Find(nint handle) => Sessions.TryGetValue(handle, out Session? session)
        ? session
        : throw new CallException(
            ReturnCode.Argument, handle == 0 ? "the solver is null" : "the solver was destroyed, or never created");

    /// <summary>Runs a call that has the session to itself.</summary>
    public static ReturnCode Call<TArguments>(nint handle, TArguments arguments, Action<Session, TArguments> call)
    {
        try
        {
            Session session = Find(handle);
            session.Enter();
            try
            {
                call(session, arguments);
                return ReturnCode.Ok;
            }
            finally
            {
                session.Leave();
            }
        }
        catch (Exception exception)
        {
            return Fail(exception);
        }
    }

    public static ReturnCode Fail(Exception exception)
    {
        ReturnCode code = exception switch
        {
            CallException call => call.Code,
            InputException => ReturnCode.Input,
            OutOfMemoryException => ReturnCode.Memory,
            _ => ReturnCode.Internal,
        };
        try
        {
            WriteText(exception.Message, Message);
            return code;
        }
        catch (OutOfMemoryException)
        {
            return ReturnCode.Memory;
        }
    }

    /// <summary>Writes as many whole characters as fit, and a closing zero.</summary>
    public static void WriteText(string text, Span<byte> destination)
    {
        Utf8.FromUtf16(text, destination[..^1], out _, out int written);
        destination[written..].Clear();
    }
}
