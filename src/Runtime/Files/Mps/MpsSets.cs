using EffOpt.Files.Text;

namespace EffOpt.Files.Mps;

/// <summary>Numbers one section's sets from 1, as they first appear. A record with no set's name goes on with the set before.</summary>
internal sealed class MpsSets
{
    // Later sets share one number, so that a file cannot fill the memory with their names.
    private const int MostSets = 1000;

    private readonly Dictionary<string, int> _numbers = new(StringComparer.OrdinalIgnoreCase);
    private string _currentName = "";

    public int Current { get; private set; } = 1;

    public string FirstName { get; private set; } = "";

    public bool Has(ReadOnlySpan<char> name) => name.Is(_currentName) || _numbers.ContainsKey(new string(name));

    /// <summary>Makes the named set the current one, and tells whether it is new.</summary>
    public bool Enter(ReadOnlySpan<char> name)
    {
        if (name.IsEmpty || name.Is(_currentName))
            return false;
        _currentName = new string(name);
        if (_numbers.Count == 0)
            FirstName = _currentName;
        bool isNew = _numbers.Count < MostSets && _numbers.TryAdd(_currentName, _numbers.Count + 1);
        Current = _numbers.GetValueOrDefault(_currentName, MostSets + 1);
        return isNew;
    }
}
