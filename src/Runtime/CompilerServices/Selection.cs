using System.Collections;
using System.ComponentModel;
using EffOpt.Modeling;

namespace EffOpt.CompilerServices;

/// <summary>A selection seen as one of a base type's items.</summary>
internal interface ISelection
{
    IEnumerable<(Condition Guard, object? Item)> Boxed { get; }
}

/// <summary>
/// For generated code: a sequence that was filtered on variables. It keeps every item, with the condition for it to count.
/// </summary>
/// <remarks>Its methods have LINQ's names, so queries bind to them. Code that enumerates it in any other way is refused.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public class Selection<T> : IEnumerable<T>, ISelection
{
    private readonly ModelBuilder _model;
    private readonly IEnumerable<(Condition Guard, T Item)> _source;

    internal Selection(ModelBuilder model, IEnumerable<(Condition Guard, T Item)> items)
    {
        _model = model;
        _source = items;
    }

    IEnumerable<(Condition Guard, object? Item)> ISelection.Boxed => Items.Select(static next => (next.Guard, (object?)next.Item));

    private IEnumerable<(Condition Guard, T Item)> Items => _source.Where(static next => !next.Guard.IsFalse);

    private IOrderedEnumerable<(Condition Guard, T Item)> Ordered => (IOrderedEnumerable<(Condition, T)>)_source;

    /// <summary>The items that also meet a condition.</summary>
    public Selection<T> Where(Func<T, Condition> predicate) => Where((item, _) => predicate(item));

    /// <inheritdoc cref="Where(Func{T, Condition})"/>
    public Selection<T> Where(Func<T, bool> predicate) => Where((item, _) => predicate(item));

    /// <inheritdoc cref="Where(Func{T, Condition})"/>
    public Selection<T> Where(Func<T, int, Condition> predicate) =>
        new(_model, Items.Select((next, index) => (next.Guard & _model.Settle(predicate(next.Item, index)), next.Item)));

    /// <summary>What each item gives.</summary>
    public Selection<TResult> Select<TResult>(Func<T, TResult> selector) =>
        new(_model, Items.Select(next => (next.Guard, selector(next.Item))));

    /// <summary>The items of what each item gives.</summary>
    public Selection<TResult> SelectMany<TResult>(Func<T, IEnumerable<TResult>> selector) =>
        SelectMany(selector, static (_, inner) => inner);

    /// <inheritdoc cref="SelectMany{TResult}(Func{T, IEnumerable{TResult}})"/>
    public Selection<TResult> SelectMany<TInner, TResult>(
        Func<T, IEnumerable<TInner>> collectionSelector, Func<T, TInner, TResult> resultSelector) => new(
        _model,
        from outer in Items
        from inner in Selection<TInner>.ItemsOf(collectionSelector(outer.Item))
        select (outer.Guard & inner.Guard, resultSelector(outer.Item, inner.Item)));

    /// <summary>What each pair of items with equal keys gives.</summary>
    public Selection<TResult> Join<TInner, TKey, TResult>(
        IEnumerable<TInner> inner,
        Func<T, TKey> outerKeySelector,
        Func<TInner, TKey> innerKeySelector,
        Func<T, TInner, TResult> resultSelector) =>
        new(
            _model,
            from left in Items
            join right in Selection<TInner>.ItemsOf(inner) on outerKeySelector(left.Item) equals innerKeySelector(right.Item)
            select (left.Guard & right.Guard, resultSelector(left.Item, right.Item)));

    /// <summary>The items in order of a key that is data.</summary>
    public Selection<T> OrderBy<TKey>(Func<T, TKey> keySelector) => new(_model, Items.OrderBy(next => keySelector(next.Item)));

    /// <inheritdoc cref="OrderBy"/>
    public Selection<T> OrderByDescending<TKey>(Func<T, TKey> keySelector) =>
        new(_model, Items.OrderByDescending(next => keySelector(next.Item)));

    /// <inheritdoc cref="OrderBy"/>
    public Selection<T> ThenBy<TKey>(Func<T, TKey> keySelector) => new(_model, Ordered.ThenBy(next => keySelector(next.Item)));

    /// <inheritdoc cref="OrderBy"/>
    public Selection<T> ThenByDescending<TKey>(Func<T, TKey> keySelector) =>
        new(_model, Ordered.ThenByDescending(next => keySelector(next.Item)));

    /// <summary>These items and then some others.</summary>
    public Selection<T> Concat(IEnumerable<T> second) => new(_model, Items.Concat(ItemsOf(second)));

    /// <summary>These items and then one more.</summary>
    public Selection<T> Append(T element) => Concat([element]);

    /// <summary>These items, or a value where there is none.</summary>
    public Selection<T> DefaultIfEmpty(T defaultValue = default!)
    {
        Selection<T> all = ToList();
        return new(_model, all.Items.Append((!all.LinearAny(), defaultValue)));
    }

    /// <summary>Each value once.</summary>
    /// <remarks>It avoids GroupBy, or Native AOT would expand selections of groups of groups without end.</remarks>
    public Selection<T> Distinct() => new(
        _model,
        from next in Items
        from key in ValuesOf(next.Item)
        group (next.Guard & key.Guard, key.Value) by key.Value into members
        select (new Selection<T>(_model, members).LinearAny(), members.Key));

    /// <summary>The items in groups, each of which counts if any of its items does.</summary>
    public Selection<IGrouping<TKey, T>> GroupBy<TKey>(Func<T, TKey> keySelector) => GroupBy(keySelector, static item => item);

    /// <inheritdoc cref="GroupBy{TKey}(Func{T, TKey})"/>
    public Selection<IGrouping<TKey, TElement>> GroupBy<TKey, TElement>(
        Func<T, TKey> keySelector, Func<T, TElement> elementSelector) => new(
        _model,
        from next in Items
        from key in ValuesOf(keySelector(next.Item))
        group (next.Guard & key.Guard, elementSelector(next.Item)) by key.Value into members
        let selected = new Group<TKey, TElement>(_model, members.Key, members)
        select (selected.LinearAny(), (IGrouping<TKey, TElement>)selected));

    /// <summary>The same items, worked out now.</summary>
    public Selection<T> ToList() => new(_model, [.. Items]);

    /// <inheritdoc cref="ToList"/>
    public Selection<T> ToArray() => ToList();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => Items.Select(next => next.Guard.IsTrue ? next.Item : throw Unknown()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<T>)this).GetEnumerator();

    /// <summary>The items of any sequence, each with the condition for it to count.</summary>
    internal static IEnumerable<(Condition Guard, T Item)> ItemsOf(IEnumerable<T> source) => source switch
    {
        Selection<T> selection => selection.Items,
        ISelection other => other.Boxed.Select(static next => (next.Guard, (T)next.Item!)),
        _ => source.Select(static item => ((Condition)true, item)),
    };

    // A key that is a whole variable stands for each value that it may take.
    private IEnumerable<(Condition Guard, TKey Value)> ValuesOf<TKey>(TKey key) => key is double symbol && !Symbol.IsNumber(symbol)
        ? _model.Logic.ValuesOf(symbol).Select(value => (_model.Equal(symbol, value), (TKey)(object)value))
        : [(true, key)];

    private ModelDataException Unknown() => _model.Rows.Refuse(
        "needs the items of a sequence that was filtered on a variable. Use Sum, Count, Any, All, Max, Min or foreach on it.",
        blameData: false);

    private sealed class Group<TKey, TElement>(ModelBuilder model, TKey key, IEnumerable<(Condition, TElement)> items)
        : Selection<TElement>(model, items), IGrouping<TKey, TElement>
    {
        public TKey Key => key;
    }
}
