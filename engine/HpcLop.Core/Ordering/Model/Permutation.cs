namespace HpcLop.Ordering;

/// <summary>Turns an order (the item at each place) into places (the place of each item), and back.</summary>
internal static class Permutation
{
    public static int[] Identity(int count)
    {
        int[] items = new int[count];
        for (int item = 0; item < count; item++)
        {
            items[item] = item;
        }

        return items;
    }

    public static int[] Inverse(ReadOnlySpan<int> permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int index = 0; index < permutation.Length; index++)
        {
            inverse[permutation[index]] = index;
        }

        return inverse;
    }

    /// <exception cref="InputException">The order does not hold each of the items exactly once.</exception>
    public static int[] CheckedInverse(IReadOnlyList<int> order, int count)
    {
        ArgumentNullException.ThrowIfNull(order);
        if (order.Count != count)
        {
            throw new InputException($"the order has {order.Count} items, but the problem has {count}");
        }

        int[] places = new int[count];
        bool[] seen = new bool[count];
        for (int place = 0; place < count; place++)
        {
            int item = order[place];
            if ((uint)item >= (uint)count || seen[item])
            {
                throw new InputException($"entry {place + 1} of the order is repeated or out of range");
            }

            (places[item], seen[item]) = (place, true);
        }

        return places;
    }

    public static bool IsValid(ReadOnlySpan<int> permutation)
    {
        bool[] seen = new bool[permutation.Length];
        foreach (int index in permutation)
        {
            if ((uint)index >= (uint)seen.Length || seen[index])
            {
                return false;
            }

            seen[index] = true;
        }

        return true;
    }
}
