using System.Globalization;
using System.Runtime.InteropServices;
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

    /// <summary>The condition with one more subject, unless that has no key and is no index. A double may be a symbol.</summary>
    public Condition Add(object? subject, Condition condition)
    {
        int item = map.KeyedPlaceOf(subject);
        bool isIndex = item < 0 && subject is int or long or short or byte or sbyte or ushort or uint or ulong
            or char or string or Enum or Guid or DateOnly or DateTime or DateTimeOffset or TimeOnly or TimeSpan;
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
        string key = _pieces is [var only] ? only : string.Join(',', _pieces);
        int earlier = CollectionsMarshal.GetValueRefOrAddDefault(_uses, key, out _)++;
        return earlier == 0 ? $"[{key}]" : string.Create(CultureInfo.InvariantCulture, $"[{key},#{earlier}]");
    }
}
