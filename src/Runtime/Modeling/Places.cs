using System.Runtime.InteropServices;

namespace EffOpt.Modeling;

/// <summary>The paths from a model to its members and their items, such as <c>Plants[2].Limit</c>, each known by a number.</summary>
/// <remarks>A place comes after its parent, and a collection's items come in their order.</remarks>
internal sealed class Places
{
    /// <summary>The model itself.</summary>
    public const int Root = -1;

    private readonly List<Step> _steps = [];

    public int Count => _steps.Count;

    public ReadOnlySpan<Step> Steps => CollectionsMarshal.AsSpan(_steps);

    public int Member(int owner, string name)
    {
        _steps.Add(new(owner, name, null, 0));
        return _steps.Count - 1;
    }

    public int Item(int collection, Subscripts subscripts, int position)
    {
        _steps.Add(new(collection, null, subscripts, position));
        return _steps.Count - 1;
    }

    public string Name(int place) => Spell(place, exact: false)!;

    /// <summary>The name with its keys spelt exactly, or null if one of them has no text.</summary>
    public string? ExactName(int place) => Spell(place, exact: true);

    /// <summary>The name of a member of the object at a place.</summary>
    public string Name(int owner, string member) => owner == Root ? member : $"{Name(owner)}.{member}";

    /// <summary>What tells an item apart as seen from an object: its own key, after those of the items between the two.</summary>
    public string KeyFrom(int owner, int item)
    {
        List<int> path = [];
        AddPath(owner, item, path);
        return string.Join(',', path.Select(KeyOf));
    }

    /// <summary>Adds the items that <see cref="KeyFrom"/> names. Outer ones that the list has already are not repeated.</summary>
    public void AddPath(int owner, int item, List<int> path)
    {
        int start = path.Count;
        path.Add(item);
        for (int place = _steps[item].Parent; place != Root && !Leads(place, owner); place = _steps[place].Parent)
        {
            if (_steps[place].Subscripts is not null && !path.Contains(place))
                path.Insert(start, place);
        }
    }

    /// <summary>An item's subscript, without its brackets.</summary>
    public string KeyOf(int item) => _steps[item].Subscripts!.Key(_steps[item].Position, exact: true) ?? "#";

    /// <summary>Whether every path in both is the same, as far as the first <paramref name="count"/> go.</summary>
    public bool StartsLike(Places other, int count)
    {
        ReadOnlySpan<Step> steps = Steps, others = other.Steps;
        for (int place = 0; place < count; place++)
        {
            ref readonly Step mine = ref steps[place], theirs = ref others[place];
            if (mine.Parent != theirs.Parent || mine.Member != theirs.Member || mine.Position != theirs.Position)
                return false;
            if (mine.Subscripts is { } subscripts && mine.Position == 0 && !subscripts.Matches(theirs.Subscripts))
                return false;
        }

        return true;
    }

    private bool Leads(int ancestor, int place)
    {
        while (place > ancestor)
            place = _steps[place].Parent;
        return place == ancestor;
    }

    private string? Spell(int place, bool exact)
    {
        var pieces = new Stack<string>();
        for (; place != Root; place = _steps[place].Parent)
        {
            var (parent, member, subscripts, position) = _steps[place];
            string? key = subscripts?.Key(position, exact);
            if (exact && (key ?? member) is null)
                return null;
            pieces.Push(member is null ? Subscripts.Label(key, position) : parent == Root ? member : "." + member);
        }

        return string.Concat(pieces);
    }

    /// <summary>A member, or else an item of a collection.</summary>
    public readonly record struct Step(int Parent, string? Member, Subscripts? Subscripts, int Position);
}
