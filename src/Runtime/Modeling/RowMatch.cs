using EffOpt.Modeling.Formulating;

namespace EffOpt.Modeling;

/// <summary>Pairs the rows and the helpers of two readings of a model, given the <see cref="PlaceMatch"/> of their members.</summary>
internal static class RowMatch
{
    /// <summary>Gives each of the user's rows the earlier one with its name, or −1. A member's rows stand together.</summary>
    public static void OfRows(SizedNames.RowName[] rows, SizedNames.RowName[] earlier, int earlierPlaces, int[] places, Span<int> found)
    {
        var firstOf = new int[earlierPlaces];
        for (int row = earlier.Length - 1; row >= 0; row--)
            firstOf[earlier[row].Member] = row + 1;
        for (int row = 0; row < rows.Length;)
        {
            int member = rows[row].Member, then = places[member], source = then < 0 ? -1 : firstOf[then] - 1;
            while (Belongs(rows, row, member) && Belongs(earlier, source, then) && rows[row].Subscript == earlier[source].Subscript)
                found[row++] = source++;
            if (!Belongs(rows, row, member))
                continue;
            Dictionary<(string?, int, int), int> rest = [];
            for (; Belongs(earlier, source, then); source++)
                rest.TryAdd(earlier[source].Subscript, source);
            for (; Belongs(rows, row, member); row++)
                found[row] = rest.Remove(rows[row].Subscript, out int position) ? position : -1;
        }
    }

    /// <summary>Pairs the helpers that have the same origin, in their order.</summary>
    /// <param name="origins">Each helper's origin.</param>
    /// <param name="earlier">The same for the earlier helpers.</param>
    /// <param name="earlierFirst">The number of the first earlier helper.</param>
    /// <param name="places">The match of the places.</param>
    /// <param name="variables">The match of the variables.</param>
    /// <param name="found">Room for the answer.</param>
    public static void OfHelpers(
        HelperOrigin[] origins, HelperOrigin[] earlier, int earlierFirst, int[] places, int[] variables, Span<int> found)
    {
        Dictionary<HelperOrigin, int> firstOf = [];
        var next = new int[earlier.Length];
        for (int helper = earlier.Length - 1; helper >= 0; helper--)
        {
            next[helper] = firstOf.GetValueOrDefault(earlier[helper], -1);
            firstOf[earlier[helper]] = helper;
        }

        for (int helper = 0; helper < found.Length; helper++)
        {
            (int member, int variable) = origins[helper];
            var then = new HelperOrigin(places[member], variable < 0 ? -1 : variables[variable]);
            int source = variable >= 0 && then.Variable < 0 ? -1 : firstOf.GetValueOrDefault(then, -1);
            found[helper] = source < 0 ? -1 : earlierFirst + source;
            if (source >= 0)
                firstOf[then] = next[source];
        }
    }

    private static bool Belongs(SizedNames.RowName[] rows, int row, int member) => (uint)row < rows.Length && rows[row].Member == member;
}
