namespace EffOpt.Problems;

/// <summary>Finds a variable or a constraint by its name. Any thread may ask.</summary>
internal sealed class NameIndex
{
    private const int Repeated = -1, MostSuggestions = 3;

    private readonly Dictionary<string, int> _positions;
    private readonly string _noun;

    public NameIndex(string noun, int count, Func<int, string> nameOf)
    {
        _noun = noun;
        _positions = new(count);
        for (int index = 0; index < count; index++)
        {
            string name = nameOf(index);
            if (!_positions.TryAdd(name, index))
                _positions[name] = Repeated;
        }
    }

    /// <summary>The position of the first of some names that is known.</summary>
    /// <exception cref="KeyNotFoundException">None is, or several parts have that name.</exception>
    public int Find(IReadOnlyList<string> names)
    {
        foreach (string name in names)
        {
            if (_positions.TryGetValue(name, out int index))
                return index != Repeated ? index : throw new KeyNotFoundException($"The plan has more than one {_noun} '{name}'.");
        }

        throw new KeyNotFoundException($"The plan has no {_noun} {string.Join(" or ", names.Select(Quote))}.{Suggest(names)}");
    }

    private static string Quote(string name) => $"'{name}'";

    private string Suggest(IReadOnlyList<string> names)
    {
        bool Extends(string known, string name) => known.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && (known.Length == name.Length || known[name.Length] is '[' or '.');
        string[] near = [.. _positions.Keys.Where(known => names.Any(name => Extends(known, name))).Take(MostSuggestions + 1)];
        string more = near.Length > MostSuggestions ? " and more" : "";
        return near.Length == 0 ? "" : $" It has {string.Join(", ", near.Take(MostSuggestions).Select(Quote))}{more}.";
    }
}
