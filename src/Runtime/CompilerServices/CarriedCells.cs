using System.ComponentModel;
using EffOpt.Modeling;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: declares collections of variables whose symbols have another type. Each method returns those.</summary>
/// <typeparam name="TValue">The variables' type.</typeparam>
/// <typeparam name="TSymbol"><see cref="Condition"/> for <see cref="bool"/>, and otherwise <see cref="double"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CarriedCells<TValue, TSymbol>(ModelBuilder model)
    where TValue : struct
    where TSymbol : struct
{
    /// <summary>Declares an array of any rank.</summary>
    /// <param name="cells">The variables.</param>
    /// <param name="create">Makes an array of the same shape.</param>
    public object OfArray(Array cells, Func<Array, Array> create) =>
        model.Map.AddCarried(cells, cells => CarriedStore<TValue, TSymbol>.Of(model.Tape, cells, create(cells)));

    /// <summary>Declares a list of any class.</summary>
    public object OfList(IList<TValue> cells) => model.Map.AddCarried(cells, cells => CarriedStore<TValue, TSymbol>.Of(model.Tape, cells));

    /// <summary>Declares a dictionary of any class.</summary>
    public object OfDictionary<TKey>(IDictionary<TKey, TValue> cells)
        where TKey : notnull =>
        model.Map.AddCarried(cells, cells => CarriedStore<TValue, TSymbol>.Of(model.Tape, cells, model.Map.DetachesKeys));

    /// <summary>Declares each collection in an array or a list.</summary>
    public object OfList<T, TSymbols>(IList<T> items, Func<T, TSymbols> declare) => model.Map.AddNested(
        items, static items => (Subscripts.Positions, items), declare, symbols => items is Array ? symbols : (object)symbols.ToList());

    /// <summary>Declares each collection in a dictionary.</summary>
    public object OfDictionary<TKey, T, TSymbols>(IDictionary<TKey, T> items, Func<T, TSymbols> declare)
        where TKey : notnull => model.Map.AddNested(
        items,
        items => (Subscripts.OfKeys([.. items.Keys], model.Map.DetachesKeys), items.Values),
        declare,
        symbols => Dictionaries.Like(items, symbols));
}
