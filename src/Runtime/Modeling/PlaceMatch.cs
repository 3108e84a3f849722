namespace EffOpt.Modeling;

/// <summary>Pairs the places of two readings of a model by their paths, without spelling any.</summary>
internal static class PlaceMatch
{
    /// <summary>For each place, the earlier one with its path, or −1.</summary>
    public static int[] Of(Places now, Places earlier)
    {
        var found = new int[now.Count];
        if (now.Count <= earlier.Count && now.StartsLike(earlier, now.Count))
        {
            for (int place = 0; place < found.Length; place++)
                found[place] = place;
            return found;
        }

        Array.Fill(found, -1);
        Children mine = new(now), theirs = new(earlier);
        ReadOnlySpan<Places.Step> steps = now.Steps, earlierSteps = earlier.Steps;
        int[] positions = [];
        for (int parent = Places.Root; parent < found.Length; parent++)
        {
            Span<int> children = mine.Of(parent);
            if (children.IsEmpty || (parent != Places.Root && found[parent] < 0))
                continue;
            Span<int> candidates = theirs.Of(parent == Places.Root ? parent : found[parent]);
            if (steps[children[0]].Subscripts is not { } subscripts)
            {
                foreach (int child in children)
                    found[child] = TakeMember(steps[child].Member, ref candidates, earlierSteps);
            }
            else if (!candidates.IsEmpty)
            {
                positions = positions.Length < children.Length ? new int[children.Length] : positions;
                subscripts.FindIn(earlierSteps[candidates[0]].Subscripts, candidates.Length, positions.AsSpan(0, children.Length));
                for (int item = 0; item < children.Length; item++)
                    found[children[item]] = positions[item] < 0 ? -1 : candidates[positions[item]];
            }
        }

        return found;
    }

    // A class and its base may each have a private member of one name, so a candidate is taken only once.
    private static int TakeMember(string? member, ref Span<int> candidates, ReadOnlySpan<Places.Step> steps)
    {
        for (int index = 0; index < candidates.Length; index++)
        {
            int place = candidates[index];
            if (steps[place].Member != member)
                continue;
            candidates[..index].CopyTo(candidates[1..]);
            candidates = candidates[1..];
            return place;
        }

        return -1;
    }

    private readonly struct Children
    {
        private readonly int[] _starts, _places;

        public Children(Places places)
        {
            ReadOnlySpan<Places.Step> steps = places.Steps;
            _starts = new int[steps.Length + 2];
            _places = new int[steps.Length];
            foreach (ref readonly Places.Step step in steps)
                _starts[step.Parent + 1]++;
            for (int index = 1; index < _starts.Length; index++)
                _starts[index] += _starts[index - 1];
            for (int place = steps.Length - 1; place >= 0; place--)
                _places[--_starts[steps[place].Parent + 1]] = place;
        }

        public Span<int> Of(int parent) => _places.AsSpan(_starts[parent + 1].._starts[parent + 2]);
    }
}
