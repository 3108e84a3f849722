using System.Collections;
using System.Globalization;

namespace EffOpt.Modeling;

/// <summary>The stored data that a model's members read, kept so that an error can point at its likely cause.</summary>
/// <remarks>
/// Only stored collections are opened, since enumerating a lazy sequence would run the user's code again. They may hold one
/// another in a cycle or a long chain, so each is opened once and without recursion.
/// </remarks>
internal sealed class DataMembers
{
    private const int MostSuspects = 3;

    private readonly List<(int Owner, string Member, object? Value)> _members = [];

    public void Add(int owner, string member, object? value) => _members.Add((owner, member, value));

    /// <summary>The objects in the data, at any depth of collections, that <paramref name="matches"/>, each with its member.</summary>
    public IEnumerable<(string Name, object Value)> Find(Places places, Func<object, bool> matches)
    {
        var opened = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var open = new Stack<object?>();
        foreach (var (owner, member, root) in _members)
        {
            for (open.Push(root); open.TryPop(out object? value);)
            {
                if (value is not null && matches(value))
                {
                    yield return (places.Name(owner, member), value);
                }
                else if (value is ICollection collection && HoldsObjects(collection) && opened.Add(collection))
                {
                    foreach (object? item in ItemsOf(collection))
                        open.Push(item);
                }
            }
        }
    }

    /// <summary>A sentence that names nulls, or else numbers that are not finite, those of <paramref name="owner"/> first.</summary>
    public string Suspects(Places places, int owner, bool nulls)
    {
        string[] suspects = Matching(places, owner, value => nulls ? value is null : value is double.NaN or float.NaN);
        if (suspects.Length == 0 && !nulls)
            suspects = Matching(places, owner, IsInfinite);
        return suspects.Length == 0 ? "" : $" In the data, {string.Join(", ", suspects)}.";
    }

    private static bool IsInfinite(object? value) =>
        value is double.PositiveInfinity or double.NegativeInfinity or float.PositiveInfinity or float.NegativeInfinity;

    private static ICollection ItemsOf(ICollection collection) => collection is IDictionary dictionary ? dictionary.Values : collection;

    private static bool HoldsObjects(ICollection collection) => collection is Array { Rank: > 1 } grid
        ? !grid.GetType().GetElementType()!.IsValueType
        : ItemsOf(collection) is IEnumerable<object> and not IEnumerable<string>;

    private static Subscripts SubscriptsOf(ICollection collection) => collection switch
    {
        IDictionary dictionary => Subscripts.OfKeys([.. dictionary.Keys.Cast<object>()]),
        Array array => Subscripts.Of(array),
        _ => Subscripts.Positions,
    };

    private static IEnumerable<(string Subscript, object? Value)> Leaves(
        object? root, Func<object?, bool> isSuspect, HashSet<object> opened)
    {
        var paths = new Places();
        var open = new Queue<(int Path, object? Value)>([(Places.Root, root)]);
        while (open.TryDequeue(out var next))
        {
            if (isSuspect(next.Value))
                yield return (paths.Name(next.Path), next.Value);
            if (next.Value is not ICollection collection || !opened.Add(collection))
                continue;
            Subscripts subscripts = SubscriptsOf(collection);
            int position = 0;
            foreach (object? item in ItemsOf(collection))
            {
                if (item is ICollection || isSuspect(item))
                    open.Enqueue((paths.Item(next.Path, subscripts, position), item));
                position++;
            }
        }
    }

    private string[] Matching(Places places, int owner, Func<object?, bool> isSuspect)
    {
        var opened = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return [.. _members
            .OrderBy(member => member.Owner != owner)
            .SelectMany(member => Leaves(member.Value, isSuspect, opened).Select(leaf => string.Create(
                CultureInfo.InvariantCulture, $"'{places.Name(member.Owner, member.Member)}{leaf.Subscript}' is {leaf.Value ?? "null"}")))
            .Take(MostSuspects)];
    }
}
