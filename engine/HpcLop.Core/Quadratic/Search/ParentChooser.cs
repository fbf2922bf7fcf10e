using System.Collections.Immutable;
using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>
/// Gives each member of the pool a few children, the best first. One that has had them keeps its place, and so keeps the search
/// from returning there, but takes no more of its time.
/// </summary>
internal sealed class ParentChooser
{
    private const int ChildrenEach = 4;

    private readonly Dictionary<Elite, int> children = [];

    /// <summary>Returns null if every member has had its children.</summary>
    public Elite? Choose(ImmutableArray<Elite> members)
    {
        foreach (Elite former in children.Keys)
        {
            if (!members.Contains(former))
            {
                children.Remove(former);
            }
        }

        foreach (Elite member in members)
        {
            if (children.GetValueOrDefault(member) is int had && had < ChildrenEach)
            {
                children[member] = had + 1;
                return member;
            }
        }

        return null;
    }
}
