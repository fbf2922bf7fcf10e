using System.Runtime.InteropServices;

namespace HpcLop.Mpi;

/// <summary>The few calls of Open MPI that islands need. Its handles are the addresses of exported objects.</summary>
/// <remarks>
/// Each channel belongs to one thread, and a lock keeps their calls apart. Return codes are not looked at: MPI's default is to
/// end the job on any error.
/// </remarks>
internal sealed unsafe class OpenMpi
{
    private const int ThreadSerialized = 2;
    private const int Tag = 0;
    private const nint InPlace = 1;

    private static readonly Lock Gate = new();

    private readonly nint library;
    private readonly nint world;
    private readonly nint byteType;
    private readonly nint longType;
    private readonly List<nint> requests = [];

    // MPI reads and writes these arrays until their requests complete.
    private readonly List<GCHandle> pins = [];

    /// <summary>Loads the library and joins the job.</summary>
    /// <exception cref="InputException">Open MPI is not installed.</exception>
    public OpenMpi(string libraryName)
    {
        if (!NativeLibrary.TryLoad(libraryName, out library)
            || !NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out world))
        {
            throw new InputException(
                $"--mpi needs Open MPI, but {libraryName} could not be loaded as such. Install it (Debian and Ubuntu: "
                + "apt install openmpi-bin; on a cluster: module load openmpi), then run: mpirun -n 4 hpclop ... --mpi");
        }

        byteType = Export("ompi_mpi_byte");
        longType = Export("ompi_mpi_int64_t");
        int provided;
        _ = ((delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread"))(0, 0, ThreadSerialized, &provided);
        Rank = Ask("MPI_Comm_rank");
        Ranks = Ask("MPI_Comm_size");
    }

    private OpenMpi(OpenMpi other)
    {
        (library, byteType, longType, Rank, Ranks) = (other.library, other.byteType, other.longType, other.Rank, other.Ranks);
        nint copy;
        _ = ((delegate* unmanaged<nint, nint*, int>)Export("MPI_Comm_dup"))(other.world, &copy);
        world = copy;
    }

    public int Rank { get; }

    public int Ranks { get; }

    /// <summary>Another channel to the same ranks, whose calls never meet this one's. All ranks must ask together.</summary>
    public OpenMpi Duplicate() => new(this);

    /// <summary>Starts to replace each value by its greatest over all ranks.</summary>
    public void BeginMax(long[] values) => BeginReduce(values, "ompi_mpi_op_max");

    /// <summary>Starts to replace each value by its sum over all ranks.</summary>
    public void BeginSum(long[] values) => BeginReduce(values, "ompi_mpi_op_sum");

    public void BeginBroadcast<T>(T[] values, int root)
        where T : unmanaged
    {
        using Lock.Scope turn = Gate.EnterScope();
        nint request;
        _ = ((delegate* unmanaged<nint, int, nint, int, nint, nint*, int>)Export("MPI_Ibcast"))(
            Pin(values), checked(values.Length * sizeof(T)), byteType, root, world, &request);
        requests.Add(request);
    }

    public void BeginSend(int[] values, int count, int to) => BeginTransfer("MPI_Isend", values, count, to);

    public void BeginReceive(int[] values, int from) => BeginTransfer("MPI_Irecv", values, values.Length, from);

    /// <summary>Moves all that was begun forward, without waiting, and says whether it is complete.</summary>
    public bool Poll()
    {
        using Lock.Scope turn = Gate.EnterScope();
        int complete;
        fixed (nint* first = CollectionsMarshal.AsSpan(requests))
        {
            _ = ((delegate* unmanaged<int, nint*, int*, nint, int>)Export("MPI_Testall"))(requests.Count, first, &complete, 0);
        }

        if (complete != 0)
        {
            requests.Clear();
            pins.ForEach(pin => pin.Free());
            pins.Clear();
        }

        return complete != 0;
    }

    /// <summary>Leaves the job. It waits for all ranks to do so.</summary>
    public void Close() => _ = ((delegate* unmanaged<int>)Export("MPI_Finalize"))();

    private void BeginReduce(long[] values, string operation)
    {
        using Lock.Scope turn = Gate.EnterScope();
        nint request;
        _ = ((delegate* unmanaged<nint, nint, int, nint, nint, nint, nint*, int>)Export("MPI_Iallreduce"))(
            InPlace, Pin(values), values.Length, longType, Export(operation), world, &request);
        requests.Add(request);
    }

    private void BeginTransfer(string function, int[] values, int count, int peer)
    {
        using Lock.Scope turn = Gate.EnterScope();
        nint request;
        _ = ((delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int>)Export(function))(
            Pin(values), checked(count * sizeof(int)), byteType, peer, Tag, world, &request);
        requests.Add(request);
    }

    private int Ask(string function)
    {
        int answer;
        _ = ((delegate* unmanaged<nint, int*, int>)Export(function))(world, &answer);
        return answer;
    }

    private nint Pin(Array values)
    {
        pins.Add(GCHandle.Alloc(values, GCHandleType.Pinned));
        return pins[^1].AddrOfPinnedObject();
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);
}
