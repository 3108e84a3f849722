using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.Kernels;

namespace EffOpt.Modeling;

/// <summary>One of the user's collections of variables, beside a like collection of their symbols.</summary>
/// <param name="symbols">What generated code reads in place of the user's collection.</param>
/// <param name="subscripts">How its items are named.</param>
/// <param name="count">How many variables it holds itself: none, for a collection of collections.</param>
internal class Store(object symbols, Subscripts subscripts, int count)
{
    public object Symbols => symbols;

    public Subscripts Subscripts => subscripts;

    public int Count => count;

    public int Place { get; private set; }

    public int First { get; private set; }

    public virtual NumberKind Kind => NumberKind.Double;

    /// <summary>Whether writing to it may run code of the user's.</summary>
    public virtual bool HasEffects => false;

    public static Store Of(Array cells) => new Contiguous(cells, (Array)cells.Clone(), Subscripts.Of(cells), cells.Length);

    public static Store Of(List<double> cells) => new Contiguous(cells, new List<double>(cells), Subscripts.Positions, cells.Count);

    public static Store Of(IList<double> cells) => cells switch
    {
        double[] array => Of((Array)array),
        List<double> list when list.GetType() == typeof(List<double>) => Of(list),
        { IsReadOnly: true } and not ArraySegment<double> =>
            throw new NotSupportedException("is read-only, so no plan can be written to it."),
        _ => new Listed(cells, [.. cells]),
    };

    public static Store Of<TKey>(IDictionary<TKey, double> cells, bool detachKeys)
        where TKey : notnull => new Keyed<TKey>(cells, Dictionaries.Like(cells, Array.Empty<double>()), [.. cells.Keys], detachKeys);

    /// <summary>Takes the columns from <paramref name="first"/> on.</summary>
    public void Number(int place, int first)
    {
        (Place, First) = (place, first);
        FillSymbols();
    }

    public virtual void Write(ReadOnlySpan<double> values)
    {
    }

    public virtual void Read(Span<double> values)
    {
    }

    /// <summary>Gives the values that it was found with, unless they are doubles.</summary>
    public virtual void ReadExactly(Span<object> values)
    {
    }

    /// <summary>Sets values of the variables' own type, unless that is double.</summary>
    public virtual bool TryWriteExactly(ReadOnlySpan<object> values) => false;

    /// <summary>Puts the variables' values in place of symbols of another type, for an instance that is read as data.</summary>
    public virtual void ShowValues()
    {
    }

    protected virtual void FillSymbols()
    {
    }

    private sealed class Contiguous(object cells, object symbols, Subscripts subscripts, int count) : Store(symbols, subscripts, count)
    {
        // A setter may have resized a list. That is refused once the plan is read back, and the rest must still be restored.
        public override void Write(ReadOnlySpan<double> values) => values[..Math.Min(Count, Items(cells).Length)].CopyTo(Items(cells));

        public override void Read(Span<double> values)
        {
            int kept = Math.Min(Count, Items(cells).Length);
            Items(cells)[..kept].CopyTo(values);
            values[kept..].Clear();
        }

        [MethodImpl(HotLoop.Optimized)]
        protected override void FillSymbols()
        {
            Span<double> items = Items(Symbols);
            for (int position = 0, column = First; position < items.Length; position++)
                items[position] = Symbol.ForColumn(column++);
        }

        // Arrays of every rank keep their items in one block, last index fastest.
        private static Span<double> Items(object collection) => collection is Array array
            ? MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(array)), array.Length)
            : CollectionsMarshal.AsSpan((List<double>)collection);
    }

    private sealed class Listed(IList<double> cells, List<double> symbols) : Store(symbols, Subscripts.Positions, cells.Count)
    {
        public override bool HasEffects => true;

        public override void Write(ReadOnlySpan<double> values)
        {
            for (int position = 0; position < values.Length; position++)
            {
                if (!cells[position].Equals(values[position]))
                    cells[position] = values[position];
            }
        }

        public override void Read(Span<double> values)
        {
            for (int position = 0; position < values.Length; position++)
                values[position] = cells[position];
        }

        protected override void FillSymbols()
        {
            var items = (List<double>)Symbols;
            for (int position = 0; position < Count; position++)
                items[position] = Symbol.ForColumn(First + position);
        }
    }

    private sealed class Keyed<TKey>(IDictionary<TKey, double> cells, IDictionary<TKey, double> symbols, TKey[] keys, bool detachKeys)
        : Store(symbols, Subscripts.OfKeys(keys, detachKeys), keys.Length)
        where TKey : notnull
    {
        // A subclass may implement the interface anew.
        public override bool HasEffects => cells.GetType() != Symbols.GetType();

        public override void Write(ReadOnlySpan<double> values)
        {
            for (int position = 0; position < values.Length; position++)
                cells[keys[position]] = values[position];
        }

        public override void Read(Span<double> values)
        {
            for (int position = 0; position < values.Length; position++)
                values[position] = cells[keys[position]];
        }

        protected override void FillSymbols()
        {
            var items = (IDictionary<TKey, double>)Symbols;
            for (int position = 0; position < Count; position++)
                items.Add(keys[position], Symbol.ForColumn(First + position));
        }
    }
}
