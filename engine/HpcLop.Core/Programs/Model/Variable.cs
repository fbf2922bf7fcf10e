namespace HpcLop;

/// <summary>A 0-1 or bounded integer variable of a <see cref="ProgramBuilder"/>.</summary>
public sealed class Variable : LinearExpression
{
    internal Variable(ProgramBuilder owner, int index, string name)
        : base(0, null, null, 0)
    {
        Owner = owner;
        Index = index;
        Name = name;
    }

    /// <summary>Its place in a solution, from 0.</summary>
    public int Index { get; }

    /// <summary>Its name, which is unique in its program.</summary>
    public string Name { get; }

    internal ProgramBuilder Owner { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
