using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace HpcLop.Native;

/// <summary>The functions of hpclop.h, which documents them, under the names that the loader looks up.</summary>
/// <remarks>The lambdas capture nothing, so that a call allocates only where <see cref="Boundary"/> catches a failure.</remarks>
internal static unsafe partial class Exports
{
    private const string Prefix = "hpclop_engine_";

    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(
        typeof(Exports).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0]);

    private static readonly nint IsaText = Marshal.StringToCoTaskMemUTF8(Keywords.Of(MachineProbe.PreferredIsa));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = Prefix + "isa")]
    public static nint Isa() => IsaText;

    [UnmanagedCallersOnly(EntryPoint = Prefix + "last_error")]
    public static byte* LastError()
    {
        try
        {
            return Boundary.LastError;
        }
        catch (OutOfMemoryException)
        {
            // A literal lies in the library's image, and never moves.
            fixed (byte* text = "out of memory"u8)
            {
                return text;
            }
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "create")]
    public static ReturnCode Create(nint* solver)
    {
        try
        {
            Arguments.Target(solver, "the place for the solver") = 0;
            *solver = Boundary.Create();
            return ReturnCode.Ok;
        }
        catch (Exception exception)
        {
            return Boundary.Fail(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "destroy")]
    public static ReturnCode Destroy(nint solver)
    {
        try
        {
            if (solver != 0)
            {
                Boundary.Destroy(solver);
            }

            return ReturnCode.Ok;
        }
        catch (Exception exception)
        {
            return Boundary.Fail(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "cancel")]
    public static ReturnCode Cancel(nint solver)
    {
        try
        {
            Boundary.Find(solver).Cancel();
            return ReturnCode.Ok;
        }
        catch (Exception exception)
        {
            return Boundary.Fail(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_int")]
    public static ReturnCode SetInt(nint solver, nint option, long value) =>
        Boundary.Call(solver, (option, value), static (session, given) =>
            Set(session, given.option, given.value.ToString(CultureInfo.InvariantCulture)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_double")]
    public static ReturnCode SetDouble(nint solver, nint option, double value) =>
        Boundary.Call(solver, (option, value), static (session, given) =>
            Set(session, given.option, given.value.ToString(CultureInfo.InvariantCulture)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_string")]
    public static ReturnCode SetString(nint solver, nint option, nint value) =>
        Boundary.Call(solver, (option, value), static (session, given) =>
            Set(session, given.option, Marshal.PtrToStringUTF8(given.value)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_start")]
    public static ReturnCode SetStart(nint solver, nint solution, int length) =>
        Boundary.Call(solver, (solution, length), static (session, given) => session.SetStart(
            given is (0, 0) ? null : Arguments.Items((int*)given.solution, given.length, "the solution").ToArray()));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_fixed")]
    public static ReturnCode SetFixed(nint solver, nint variables, nint values, int length) =>
        Boundary.Call(solver, (variables, values, length), static (session, given) => session.Problem.Fix(
            Arguments.Items((int*)given.variables, given.length, "variables"),
            Arguments.Items((int*)given.values, given.length, "values")));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_progress_callback")]
    public static ReturnCode SetProgressCallback(nint solver, nint callback, nint userData) =>
        Boundary.Call(solver, (callback, userData), static (session, given) => session.OnProgress = given.callback == 0
            ? null
            : progress =>
            {
                ProgressRecord record = new(progress);
                return ((delegate* unmanaged<ProgressRecord*, nint, int>)given.callback)(&record, given.userData) != 0;
            });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "set_warning_callback")]
    public static ReturnCode SetWarningCallback(nint solver, nint callback, nint userData) =>
        Boundary.Call(solver, (callback, userData), static (session, given) => session.Options = session.Options with
        {
            OnWarning = given.callback == 0 ? null : message =>
            {
                fixed (byte* text = Encoding.UTF8.GetBytes(message + '\0'))
                {
                    ((delegate* unmanaged<byte*, nint, void>)given.callback)(text, given.userData);
                }
            },
        });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "solve")]
    public static ReturnCode Solve(nint solver) => Boundary.Call(solver, 0, static (session, _) => session.Solve());

    private static void Set(Session session, nint option, string? text) =>
        session.Set(Arguments.Text((byte*)option, "the option's name"), text);
}
