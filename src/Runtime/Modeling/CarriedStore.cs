using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>A collection of variables of a type with no room for a symbol, beside one of doubles or of conditions.</summary>
internal sealed class CarriedStore<TValue, TSymbol> : Store
    where TValue : struct
    where TSymbol : struct
{
    private readonly LinearTape _tape;
    private readonly Items<TValue> _cells;
    private readonly Items<TSymbol> _symbols;

    // A decimal or a long may have more digits than a double, and must be put back as it was.
    private readonly TValue[] _earlier;

    private CarriedStore(LinearTape tape, Items<TValue> cells, Items<TSymbol> symbols, Subscripts subscripts, int count)
        : base(symbols.Collection, subscripts, count)
    {
        _tape = tape;
        _cells = cells;
        _symbols = symbols;
        _earlier = [.. Enumerable.Range(0, count).Select(cells.Get)];
    }

    public override NumberKind Kind => Numbers.KindOf<TValue>();

    // A subclass may implement the interface anew.
    public override bool HasEffects => _cells.Collection is not Array && _cells.Collection.GetType() is var type
        && type != typeof(List<TValue>) && !(type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Dictionary<,>));

    public static Store Of(LinearTape tape, Array cells, Array symbols) =>
        new CarriedStore<TValue, TSymbol>(tape, Block<TValue>(cells), Block<TSymbol>(symbols), Subscripts.Of(cells), cells.Length);

    public static Store Of(LinearTape tape, IList<TValue> cells) => cells switch
    {
        TValue[] array => Of(tape, array, new TSymbol[array.Length]),
        { IsReadOnly: true } and not ArraySegment<TValue> =>
            throw new NotSupportedException("is read-only, so no plan can be written to it."),
        _ => new CarriedStore<TValue, TSymbol>(
            tape, Listed(cells), Listed(new TSymbol[cells.Count].ToList()), Subscripts.Positions, cells.Count),
    };

    public static Store Of<TKey>(LinearTape tape, IDictionary<TKey, TValue> cells, bool detachKeys)
        where TKey : notnull
    {
        TKey[] keys = [.. cells.Keys];
        IDictionary<TKey, TSymbol> symbols = Dictionaries.Like(cells, new TSymbol[keys.Length]);
        return new CarriedStore<TValue, TSymbol>(
            tape, Keyed(cells, keys), Keyed(symbols, keys), Subscripts.OfKeys(keys, detachKeys), keys.Length);
    }

    public override void Write(ReadOnlySpan<double> values)
    {
        for (int position = 0; position < Kept; position++)
            Change(position, Numbers.FromDouble(values[position], _earlier[position]));
    }

    public override bool TryWriteExactly(ReadOnlySpan<object> values)
    {
        for (int position = 0; position < Kept; position++)
            Change(position, (TValue)values[position]);
        return true;
    }

    public override void ReadExactly(Span<object> values)
    {
        for (int position = 0; position < Count; position++)
            values[position] = _earlier[position];
    }

    public override void Read(Span<double> values)
    {
        values.Clear();
        for (int position = 0; position < Kept; position++)
            values[position] = Numbers.ToDouble(_cells.Get(position));
    }

    public override void ShowValues() => Fill(position => Numbers.ToDouble(_earlier[position]));

    protected override void FillSymbols() => Fill(position => Symbol.ForColumn(First + position));

    // A setter may have resized a list. That is refused once the plan is read back, and the rest must still be restored.
    private int Kept => Math.Min(Count, (_cells.Collection as ICollection<TValue>)?.Count ?? Count);

    // Arrays of every rank keep their items in one block, last index fastest.
    private static Items<T> Block<T>(Array array) =>
        new(array, position => Item<T>(array, position), (position, value) => Item<T>(array, position) = value);

    private static ref T Item<T>(Array array, int position) =>
        ref MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array)), array.Length)[position];

    private static Items<T> Listed<T>(IList<T> list) => new(list, position => list[position], (position, value) => list[position] = value);

    private static Items<T> Keyed<TKey, T>(IDictionary<TKey, T> items, TKey[] keys) =>
        new(items, position => items[keys[position]], (position, value) => items[keys[position]] = value);

    private void Change(int position, TValue value)
    {
        if (!EqualityComparer<TValue>.Default.Equals(_cells.Get(position), value))
            _cells.Set(position, value);
    }

    private void Fill(Func<int, double> symbol)
    {
        for (int position = 0; position < Count; position++)
        {
            double next = symbol(position);
            _symbols.Set(position, typeof(TSymbol) == typeof(double) ? (TSymbol)(object)next : (TSymbol)(object)Condition.Of(_tape, next));
        }
    }

    private readonly record struct Items<T>(object Collection, Func<int, T> Get, Action<int, T> Set);
}
