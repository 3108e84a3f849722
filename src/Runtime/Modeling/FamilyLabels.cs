using System.Globalization;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Names the conditions of one family by the keyed objects, and the other loop variables, that each was made for.</summary>
internal sealed class FamilyLabels(VariableMap map)
{
    // A condition carries the number of its outermost subject, from 1, and each subject leads to the next one in.
    private readonly List<(int Item, string? Text, int Inner)> _subjects = [];
    private readonly Dictionary<string, int> _uses = [];
    private readonly List<int> _path = [];
    private readonly List<string> _pieces = [];

    /// <summary>Whether some condition of the member has been given a label.</summary>
    public bool HasAny => _uses.Count > 0;

    public void Clear()
    {
        _subjects.Clear();

        // Clearing takes as long as the largest family was, and many small members may follow it.
        if (_uses.Count > 0)
        {
            int count = _uses.Count;
            _uses.Clear();
            _uses.TrimExcess(count);
        }
    }

    /// <summary>The condition with one more subject. A variable's symbol is a double, and like any object with no key it is left out.</summary>
    public Condition Add(object? subject, Condition condition)
    {
        int item = map.KeyedPlaceOf(subject);
        bool isIndex = subject is int or long or short or byte or uint or ulong or char or string or Enum or Guid
            or DateOnly or DateTime or DateTimeOffset or TimeOnly or TimeSpan;
        if (item < 0 && !isIndex)
            return condition;
        _subjects.Add((item, isIndex ? KeyText.Of(subject, exact: true) : null, condition.Subject));
        return condition.About(_subjects.Count);
    }

    /// <summary>The subscript of a condition of an object's family, or null if none of its subjects has a key.</summary>
    public string? Of(Condition condition, int owner)
    {
        _path.Clear();
        _pieces.Clear();
        for (int number = condition.Subject; number > 0 && number <= _subjects.Count; number = _subjects[number - 1].Inner)
        {
            var (item, text, _) = _subjects[number - 1];
            int known = _path.Count;
            if (text is not null)
                _pieces.Add(text);
            else
                map.Shape.Places.AddPath(owner, item, _path);
            for (; known < _path.Count; known++)
                _pieces.Add(map.Shape.Places.KeyOf(_path[known]));
        }

        if (_path.Count == 0)
            return null;
        string key = string.Join(',', _pieces);
        int earlier = _uses.GetValueOrDefault(key);
        _uses[key] = earlier + 1;
        return earlier == 0 ? $"[{key}]" : string.Create(CultureInfo.InvariantCulture, $"[{key},#{earlier}]");
    }
}
