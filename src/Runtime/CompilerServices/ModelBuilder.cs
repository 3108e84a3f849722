using System.ComponentModel;
using System.Runtime.CompilerServices;
using EffOpt.Modeling;
using Relation = EffOpt.Modeling.LinearTape.Relation;

namespace EffOpt.CompilerServices;

/// <summary>What generated code describes a model to. It is not for code written by hand.</summary>
/// <remarks>Its operators take doubles that may be symbols. On plain numbers each gives what C#'s operator gives.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelBuilder
{
    // A large model is mostly built in one first call, whose unoptimised code cannot inline these.
    private const MethodImplOptions PerTerm = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    internal ModelBuilder() => Symbol.Prepare();

    /// <summary>What is asked for now.</summary>
    public ModelStep Step { get; internal set; }

    /// <summary>The piecewise linear functions.</summary>
    public Kinks Kinks => field ??= new Kinks(this);

    internal Reifier Logic => UsedLogic ??= new Reifier(this);

    /// <summary>Null until some member has a kink or a choice.</summary>
    internal Reifier? UsedLogic { get; private set; }

    internal FormLoader Forms { get; } = new();

    internal LinearTape Tape { get; } = new();

    internal ScalarSlots Slots { get; } = new();

    internal Overrides Overrides { get; } = new();

    internal ReadingLimit Limit { get; } = new();

    internal VariableMap Map { get; set; } = null!;

    internal RowWriter Rows { get; set; } = null!;

    internal ModelGuard Checks { get; set; } = null!;

    /// <summary>Gives a value, and keeps it so that lowered code can use it again without evaluating it twice.</summary>
    public static T Keep<T>(T value, out T kept) => kept = value;

    /// <summary>Gives the model's standard form.</summary>
    public void UseForm(FixedForm form) => Forms.Use(form);

    /// <summary>A copy of the standard form, in which to set the entries that depend on data.</summary>
    public FixedForm FillForm() => Forms.Fill();

    /// <summary>The plan's value for one of the present object's scalar variables.</summary>
    public double Value(int slot) => Slots[slot];

    /// <inheritdoc cref="Value(int)"/>
    public T Value<T>(int slot)
        where T : struct => Numbers.FromDouble(Slots[slot], (T)Slots.Earlier[slot]!);

    /// <summary>Whether a scalar variable whose setter has effects is to be set now.</summary>
    public bool Assigns(int slot) => Slots.IsChosen(slot);

    /// <summary>Tells the value that one of the present object's scalar variables has.</summary>
    public void Found(int slot, double value) => Slots[slot] = value;

    /// <inheritdoc cref="Found(int, double)"/>
    public void Found<T>(int slot, T value)
        where T : struct => Slots[slot] = Numbers.ToDouble(value);

    /// <summary>Starts a member that holds variables.</summary>
    public ModelBuilder Variable(string name, double min = 0, double max = double.PositiveInfinity)
    {
        Map.Begin(name, min, max);
        return this;
    }

    /// <summary>Says that the present member's setter may do more, or less, than store the value.</summary>
    public ModelBuilder WithEffects()
    {
        Map.NoteEffects();
        return this;
    }

    /// <summary>Says that the present member's keys may refer to the model, so that an answer must not keep them.</summary>
    public ModelBuilder WithObjectKeys()
    {
        Map.DetachesKeys = true;
        return this;
    }

    /// <summary>Gives the key of the present member's objects.</summary>
    /// <param name="member">The key's name.</param>
    /// <param name="read">Reads it, and captures nothing.</param>
    /// <param name="isReadByPosition">Whether the class's code also tells such objects by their positions.</param>
    public ModelBuilder WithKey<T>(string member, Func<T, object?> read, bool isReadByPosition)
    {
        Map.Key = new KeyMember(member, typeof(T), item => read((T)item), isReadByPosition);
        return this;
    }

    /// <summary>Declares the present object's next scalar variable, with the value that it has now.</summary>
    public void Scalar(double value) => Map.AddScalar(value);

    /// <inheritdoc cref="Scalar(double)"/>
    public void Scalar<T>(T value)
        where T : struct => Map.AddScalar(Numbers.ToDouble(value), Numbers.KindOf<T>(), value);

    /// <summary>Declares collections of variables that are not doubles.</summary>
    public CarriedCells<TValue, TSymbol> Carried<TValue, TSymbol>()
        where TValue : struct
        where TSymbol : struct => new(this);

    /// <summary>Declares an array of doubles, of any rank, or a list of them. Returns their symbols.</summary>
    public T Cells<T>(T cells)
        where T : class, System.Collections.IList => Map.AddCells(cells, static cells => cells switch
        {
            List<double> list => Store.Of(list),
            Array array when array.GetType().GetElementType() == typeof(double) => Store.Of(array),
            _ => throw new ArgumentException("Only doubles can be variables.", nameof(cells)),
        });

    /// <summary>Declares a dictionary of doubles. Returns their symbols.</summary>
    public Dictionary<TKey, double> Cells<TKey>(Dictionary<TKey, double> cells)
        where TKey : notnull => Map.AddCells(cells, cells => Store.Of(cells, Map.DetachesKeys));

    /// <summary>Declares a list of doubles of any class. Returns their symbols.</summary>
    public IList<double> ListCells(IList<double> cells) => Map.AddCells(cells, Store.Of);

    /// <summary>Declares a dictionary of doubles of any class. Returns their symbols.</summary>
    public IDictionary<TKey, double> DictionaryCells<TKey>(IDictionary<TKey, double> cells)
        where TKey : notnull => Map.AddCells(cells, cells => Store.Of(cells, Map.DetachesKeys));

    /// <summary>Declares each collection in an array. Returns their symbols.</summary>
    public T[] Nested<T>(T[] items, Func<T, T> declare) =>
        Map.AddNested(items, static items => (Subscripts.Positions, items), declare, static symbols => symbols);

    /// <summary>Declares each collection in a list. Returns their symbols.</summary>
    public List<T> Nested<T>(List<T> items, Func<T, T> declare) =>
        Map.AddNested(items, static items => (Subscripts.Positions, items), declare, static symbols => symbols.ToList());

    /// <summary>Declares each collection in a dictionary. Returns their symbols.</summary>
    public Dictionary<TKey, T> Nested<TKey, T>(Dictionary<TKey, T> items, Func<T, T> declare)
        where TKey : notnull => Map.AddNested(
            items,
            items => (Subscripts.OfKeys([.. items.Keys], Map.DetachesKeys), items.Values),
            declare,
            symbols => items.Keys.Zip(symbols).ToDictionary(items.Comparer));

    /// <summary>Declares each collection in a list of any class. Returns their symbols.</summary>
    public IList<T> NestedList<T>(IList<T> items, Func<T, T> declare) =>
        (IList<T>)Carried<double, double>().OfList(items, declare);

    /// <summary>Declares each collection in a dictionary of any class. Returns their symbols.</summary>
    public IDictionary<TKey, T> NestedDictionary<TKey, T>(IDictionary<TKey, T> items, Func<T, T> declare)
        where TKey : notnull => (IDictionary<TKey, T>)Carried<double, double>().OfDictionary(items, declare);

    /// <summary>Declares objects with members of their own.</summary>
    /// <param name="value">One object, or a collection.</param>
    /// <param name="depth">How many collections deep the objects lie.</param>
    /// <param name="optional">Whether an object may be null.</param>
    public void Parts(object? value, int depth, bool optional) => Map.AddParts(value, depth, optional);

    /// <summary>Notes a number that members read, in case it has to be blamed.</summary>
    public void Data(string name, double value)
    {
        if (!double.IsFinite(value))
            Map.AddData(name, value);
    }

    /// <summary>Notes an object or a collection that members read, in case it has to be blamed.</summary>
    public void Data(string name, object? value)
    {
        if (value is null or System.Collections.ICollection or IModel || (value is double number && !double.IsFinite(number)))
            Map.AddData(name, value);
    }

    /// <summary>The symbol of an object's scalar variable, or its value if it belongs to another instance of the model.</summary>
    public double Read(object owner, int slot, string name) => Map.ColumnOf(owner, slot) is >= 0 and int column
        ? Symbol.ForColumn(column)
        : Map.Others.ValueOf(owner, slot) ?? throw Unreached(name);

    /// <summary>The symbols of a collection of variables.</summary>
    [MethodImpl(PerTerm)]
    public T Read<T>(T collection, string name)
        where T : class => (T)(Map.SymbolsOf(collection) ?? OfOtherInstance(null, collection, name));

    /// <summary>
    /// The symbols of an object's collection of variables, or its values if it belongs to another instance of the model.
    /// </summary>
    [MethodImpl(PerTerm)]
    public T Read<T>(T collection, string name, object owner)
        where T : class => (T)(Map.SymbolsOf(collection) ?? OfOtherInstance(owner, collection, name));

    /// <inheritdoc cref="Read{T}(T, string, object)"/>
    public object ReadCarried(object collection, string name, object owner) =>
        Map.SymbolsOf(collection) ?? Map.Others.CarriedValuesOf(owner, collection) ?? throw Unreached(name);

    /// <summary>The condition that an object's bool variable is true.</summary>
    public Condition ReadTruth(object owner, int slot, string name) => Condition.Of(Tape, Read(owner, slot, name));

    /// <summary>Compares records that have variables, and throws where the answer would depend on the plan.</summary>
    /// <param name="blank">Copies a record, with zero in each variable.</param>
    public IEqualityComparer<T> Comparer<T>(Func<T, T> blank)
        where T : class => EqualityComparer<T>.Create(
            (left, right) => ReferenceEquals(left, right)
                || (left is not null && right is not null && blank(left).Equals(blank(right)) ? throw Alike(typeof(T).Name) : false),
            record => record is null ? 0 : blank(record).GetHashCode());

    /// <summary>The value that an expression has with the variables as they are now.</summary>
    public double Observe(double expression) => Symbol.IsNumber(expression)
        ? expression
        : UsedLogic?.Evaluate(expression, Checks.Present) ?? Tape.Evaluate(expression, Checks.Present);

    /// <inheritdoc cref="Observe(double)"/>
    public double? Observe(double? expression) => expression is { } value ? Observe(value) : null;

    /// <inheritdoc cref="Observe(double)"/>
    public bool Observe(Condition condition) => Observe(Kinks.Indicator(condition)) > 0.5;

    /// <summary>Whether a virtual call on an object runs just what it would on a <typeparamref name="T"/>.</summary>
    public bool Inherits<T>(object receiver, string member) =>
        receiver is T && (receiver.GetType() == typeof(T) || !Overrides.Any(receiver, typeof(T), member));

    /// <summary>The exception for a virtual call on an object whose implementation has no lowered copy.</summary>
    public ModelDataException Untranslated(object receiver, string member) => Rows.Refuse(
        $"calls '{member}' on a '{receiver.GetType()}', which was not translated with the model. Declare that type in the project "
            + "of the code that calls it, as a type that is not generic and that this code can name.",
        blameData: false);

    /// <summary>Starts a constraint or an objective.</summary>
    public ModelBuilder Member(string name)
    {
        Rows.Begin(name);
        return this;
    }

    /// <summary>Makes the present member a constraint.</summary>
    public void Require(Condition condition) => Rows.Add(condition);

    /// <summary>Makes the present member a family of constraints.</summary>
    public void RequireEach(IEnumerable<Condition> family) =>
        Rows.AddFamily(family, static condition => (null, condition), isNamed: false);

    /// <summary>Makes the present member a family of constraints on data alone.</summary>
    public void RequireEach(IEnumerable<bool> family) =>
        Rows.AddFamily(family, static holds => (null, holds), isNamed: false);

    /// <summary>Makes the present member a family of constraints, each with its name.</summary>
    /// <param name="family">The items.</param>
    /// <param name="open">Gives an item's name and its condition.</param>
    public void RequireNamed<T>(IEnumerable<T> family, Func<T, (object? Name, Condition Condition)> open) =>
        Rows.AddFamily(family, open, isNamed: true);

    /// <summary>Gives an item of a family back, noting what it was made for, so that it can be named by a key.</summary>
    public TItem For<TSubject, TItem>(TSubject subject, TItem item) =>
        item is Condition condition && Rows.Labels is { } labels ? (TItem)(object)labels.Add(subject, condition) : item;

    /// <summary>The same as <see cref="For"/>, for each of some items.</summary>
    public IEnumerable<TItem> ForAll<TSubject, TItem>(TSubject subject, IEnumerable<TItem> items) =>
        typeof(TItem) != typeof(Condition) || Rows.Labels is null ? items
        : items is ISelection ? items.LinearFilter(this).Select(item => For(subject, item))
        : items.Select(item => For(subject, item));

    /// <summary>The same as <see cref="For"/>, for what a function makes of each subject.</summary>
    /// <param name="type">Any value, by which C# infers the type of a lambda's parameter.</param>
    /// <param name="rule">The function.</param>
    public Func<TSubject, TItem> Noting<TSubject, TItem>(TSubject type, Func<TSubject, TItem> rule) => next => For(next, rule(next));

    /// <inheritdoc cref="Noting"/>
    public Func<TSubject, IEnumerable<TItem>> NotingAll<TSubject, TItem>(TSubject type, Func<TSubject, IEnumerable<TItem>> rule) =>
        next => ForAll(next, rule(next));

    /// <summary>Makes the present member an objective.</summary>
    public void Optimize(double expression, Sense sense, ObjectiveRole role, int order) =>
        Optimize(expression, sense, role, order, 0);

    /// <summary>Makes the present member an objective that may give up a share of its best value to later ones.</summary>
    public void Optimize(double expression, Sense sense, ObjectiveRole role, int order, double relativeTolerance) =>
        Optimize(expression, sense, role, order, relativeTolerance, null);

    /// <summary>Makes the present member an objective with a unit.</summary>
    public void Optimize(double expression, Sense sense, ObjectiveRole role, int order, double relativeTolerance, string? unit) =>
        Rows.AddObjective(sense, expression, role, order, relativeTolerance, unit);

    /// <summary>Says that the member which was just read may depend on a variable out of sight.</summary>
    /// <param name="owner">The object whose member it is.</param>
    /// <param name="doubts">In what ways.</param>
    /// <param name="suspects">What it reads that gives rise to the doubts.</param>
    /// <param name="read">Reads it again, in terms of symbols.</param>
    /// <param name="evaluate">Runs the user's own member, for a number, a bool or a sequence of bools.</param>
    public void Guard<T>(T owner, Doubts doubts, string suspects, Action<T, ModelBuilder> read, Func<T, object> evaluate)
    {
        if (Checks.Heeds(doubts))
            Checks.Add(GuardedMember.Of(Rows, owner, doubts, suspects, read, evaluate));
    }

    /// <summary><c>left + right</c>.</summary>
    [MethodImpl(PerTerm)]
    public double Add(double left, double right)
    {
        Limit.Tick();
        return Tape.Combine(left, 1, right);
    }

    /// <summary><c>left - right</c>.</summary>
    [MethodImpl(PerTerm)]
    public double Subtract(double left, double right)
    {
        Limit.Tick();
        return Tape.Combine(left, -1, right);
    }

    /// <summary><c>left * right</c>, of which one is data.</summary>
    [MethodImpl(PerTerm)]
    public double Multiply(double left, double right)
    {
        if (Symbol.IsNumber(left))
            return Symbol.IsNumber(right) ? left * right : Tape.Combine(0, left, right);
        return Symbol.IsNumber(right) ? Tape.Combine(0, right, left) : throw NotLinear();
    }

    /// <summary><c>left / right</c>, where the divisor is data.</summary>
    public double Divide(double left, double right)
    {
        if (!Symbol.IsNumber(right))
            throw NotLinear();
        return Symbol.IsNumber(left) ? left / right : Tape.Combine(0, 1 / right, left);
    }

    /// <inheritdoc cref="Add(double, double)"/>
    public double? Add(double? left, double? right) => left is null || right is null ? null : Add(left.Value, right.Value);

    /// <inheritdoc cref="Subtract(double, double)"/>
    public double? Subtract(double? left, double? right) => left is null || right is null ? null : Subtract(left.Value, right.Value);

    /// <inheritdoc cref="Multiply(double, double)"/>
    public double? Multiply(double? left, double? right) => left is null || right is null ? null : Multiply(left.Value, right.Value);

    /// <inheritdoc cref="Divide(double, double)"/>
    public double? Divide(double? left, double? right) => left is null || right is null ? null : Divide(left.Value, right.Value);

    /// <summary><c>left &lt;= right</c>.</summary>
    public Condition AtMost(double? left, double? right) => Compare(left, right, Relation.AtMost, Relation.AtLeast);

    /// <summary><c>left &gt;= right</c>.</summary>
    public Condition AtLeast(double? left, double? right) => Compare(left, right, Relation.AtLeast, Relation.AtMost);

    /// <summary><c>left == right</c>.</summary>
    public Condition Equal(double? left, double? right) =>
        (left is null && right is null) | Compare(left, right, Relation.Equal, Relation.Equal);

    /// <summary><c>left &lt; right</c>.</summary>
    public Condition Below(double? left, double? right) =>
        left is null || right is null ? Condition.NullComparison : !Constant(AtLeast(left, right));

    /// <summary><c>left &gt; right</c>.</summary>
    public Condition Above(double? left, double? right) => Below(right, left);

    /// <summary><c>left == right</c>.</summary>
    public static Condition Same(Condition? left, Condition? right) =>
        left is { } first && right is { } second ? !(first ^ second) : left is null && right is null;

    /// <summary><c>value is &gt;= min and &lt;= max</c>.</summary>
    public Condition Within(double? value, double min, double max) =>
        double.IsNegativeInfinity(min) ? AtMost(value, max)
        : double.IsPositiveInfinity(max) ? AtLeast(value, min)
        : AtLeast(value, min) & AtMost(value, max);

    /// <summary>The condition, or true or false if the data and the variables' bounds decide it.</summary>
    internal Condition Settle(Condition condition) =>
        !condition.IsTrue && !condition.IsFalse && Logic.LiteralOf(condition) is { IsConstant: true } known ? !known.IsNegated : condition;

    /// <summary>Lets go of the user's objects and of pooled memory.</summary>
    internal void Reset()
    {
        Forms.Use(null);
        Limit.Lift();
        if (Map is null)
            return;
        Tape.Release();
        Overrides.Clear();
        UsedLogic = null;
        Map = null!;
        Rows = null!;
        Checks = null!;
    }

    private static InvalidOperationException NotLinear() => new("A product or a quotient of variables is not linear.");

    private Condition Compare(double? leftOrNull, double? rightOrNull, Relation relation, Relation mirrored)
    {
        if (leftOrNull is not { } left || rightOrNull is not { } right)
            return Condition.NullComparison;
        if (double.IsInfinity(left) && left == right)
            return true;

        // In 4 <= Hours the row is Hours, as a planner would read its activity and its shadow price.
        if (Symbol.IsNumber(left) && !Symbol.IsNumber(right))
            (left, right, relation) = (right, left, mirrored);

        // Decimals are added as doubles here, and 0.1 + 0.2 must still be 0.3.
        bool areEqual = Symbol.IsNumber(left) && Modeling.Logic.Affine.AreClose(left, right);
        return new Condition(Tape, Tape.Record(new(relation, areEqual ? 0 : Subtract(left, right))));
    }

    // A count of no items is a plain 0, and what '&&' guards with it must not run.
    private Condition Constant(Condition comparison) =>
        !comparison.IsTrue && Symbol.IsNumber(Tape.ClauseAt(comparison.Clause).Difference) ? Settle(comparison) : comparison;

    private object OfOtherInstance(object? owner, object? collection, string name) =>
        collection is not null && Map.Others.Holds(owner, collection) ? collection : throw Unreached(name);

    private ModelDataException Alike(string type) => Rows.Refuse(
        $"compares two '{type}' records that differ only in their variables. Use one object for both, or give each a name.",
        blameData: false);

    private ModelDataException Unreached(string name) => Rows.Refuse(
        $"reads the variable '{name}' of an object that the model does not reach. Put that object in a [Variable] member.",
        blameData: false);
}
