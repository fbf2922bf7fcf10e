namespace HpcLop.Kernels;

/// <summary>One thread's access to the rows of a dense Q.</summary>
internal unsafe interface IRows : IDisposable
{
    /// <summary>How many rows may be held at once.</summary>
    int MaxHeld { get; }

    /// <summary>A variable's whole row, valid until the next call.</summary>
    byte* Row(int variable);

    /// <summary>A variable's whole row, valid until it is released.</summary>
    byte* Hold(int variable);

    void Release(int variable);
}
