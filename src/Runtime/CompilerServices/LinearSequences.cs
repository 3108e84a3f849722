using System.ComponentModel;
using EffOpt.Modeling;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: LINQ's reductions, over items and filters that may depend on variables.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LinearSequences
{
    /// <summary>The sum of the items.</summary>
    public static double LinearSum(this IEnumerable<double> source, ModelBuilder model)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source is ISelection)
            return source.LinearSum<double>(model);
        double sum = 0;
        if (source is double[] array)
        {
            foreach (double item in array)
                sum = model.Add(sum, item);
            return sum;
        }

        foreach (double item in source)
            sum = model.Add(sum, item);
        return sum;
    }

    /// <summary>The sum of a term for each item.</summary>
    public static double LinearSum<T>(this IEnumerable<T> source, Func<T, double> selector, ModelBuilder model)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source is ISelection)
            return source.LinearSum<T, double>(selector, model);
        double sum = 0;
        foreach (T item in source)
            sum = model.Add(sum, selector(item));
        return sum;
    }

    /// <summary>The sum of the items that are not null.</summary>
    public static double? LinearSum(this IEnumerable<double?> source, ModelBuilder model) =>
        source.LinearSum(static item => item ?? 0, model);

    /// <summary>The sum of those terms that are not null.</summary>
    public static double? LinearSum<T>(this IEnumerable<T> source, Func<T, double?> selector, ModelBuilder model) =>
        source.LinearSum(item => selector(item) ?? 0, model);

    /// <summary>The sum of the items, of any type of number.</summary>
    public static double LinearSum<TNumber>(this IEnumerable<TNumber> source, ModelBuilder model) =>
        source.LinearSum<TNumber, TNumber>(static item => item, model);

    /// <summary>The sum of a term for each item, of any type of number.</summary>
    public static double LinearSum<T, TNumber>(this IEnumerable<T> source, Func<T, TNumber> selector, ModelBuilder model)
    {
        double sum = 0;
        foreach (var (guard, item) in Selection<T>.ItemsOf(source))
        {
            double term = Numbers.ToDouble(selector(item));
            sum = model.Add(sum, guard.IsTrue ? term : model.Logic.Choose(guard, term, 0));
        }
        return sum;
    }

    /// <summary>The mean of the items.</summary>
    public static double LinearAverage(this IEnumerable<double> source, ModelBuilder model) =>
        source.LinearAverage(static item => item, model);

    /// <summary>The mean of a term for each item.</summary>
    public static double LinearAverage<T>(this IEnumerable<T> source, Func<T, double> selector, ModelBuilder model)
    {
        ArgumentNullException.ThrowIfNull(source);
        double sum = 0, count = 0;
        foreach (T item in source)
            (sum, count) = (model.Add(sum, selector(item)), count + 1);
        return count > 0 ? model.Divide(sum, count) : throw new InvalidOperationException("An empty sequence has no average.");
    }

    /// <summary>A condition for each item, all together.</summary>
    public static Condition LinearAll<T>(this IEnumerable<T> source, Func<T, Condition> predicate)
    {
        Condition all = true;
        foreach (var (guard, item) in Selection<T>.ItemsOf(source))
        {
            all &= !guard | predicate(item);
            if (all.IsFalse)
                break;
        }

        return all;
    }

    /// <inheritdoc cref="LinearAll{T}(IEnumerable{T}, Func{T, Condition})"/>
    public static Condition LinearAll<T>(this IEnumerable<T> source, Func<T, bool> predicate) =>
        source.LinearAll(item => (Condition)predicate(item));

    /// <summary>That there is an item.</summary>
    public static Condition LinearAny<T>(this IEnumerable<T> source) => source.LinearAny(static _ => true);

    /// <summary>That some item meets a condition.</summary>
    public static Condition LinearAny<T>(this IEnumerable<T> source, Func<T, Condition> predicate) =>
        !source.LinearAll(item => !predicate(item));

    /// <inheritdoc cref="LinearAny{T}(IEnumerable{T}, Func{T, Condition})"/>
    public static Condition LinearAny<T>(this IEnumerable<T> source, Func<T, bool> predicate) =>
        !source.LinearAll(item => !predicate(item));

    /// <summary>That some item equals a value.</summary>
    public static Condition LinearContains<T, TValue>(this IEnumerable<T> source, TValue value, ModelBuilder model)
    {
        static Condition? Truth(object? item) => item is bool holds ? holds : item as Condition?;
        return source.LinearAny(item => item switch
        {
            _ when item is null || value is null => item is null && value is null,
            bool or Condition => ModelBuilder.Same(Truth(item), Truth(value)),
            double or int or long or decimal => model.Equal(Numbers.ToDouble(item), Numbers.ToDouble(value)),
            _ => (Condition)item.Equals(value),
        });
    }

    /// <summary>How many items there are.</summary>
    public static double LinearCount<T>(this IEnumerable<T> source, ModelBuilder model) => source.LinearSum(static _ => 1.0, model);

    /// <summary>How many items meet a condition.</summary>
    public static double LinearCount<T>(this IEnumerable<T> source, Func<T, Condition> predicate, ModelBuilder model) =>
        source.LinearFilter(model).Where(predicate).LinearCount(model);

    /// <inheritdoc cref="LinearCount{T}(IEnumerable{T}, Func{T, Condition}, ModelBuilder)"/>
    public static double LinearCount<T>(this IEnumerable<T> source, Func<T, bool> predicate, ModelBuilder model) =>
        source.LinearFilter(model).Where(predicate).LinearCount(model);

    /// <summary>The greatest item.</summary>
    public static double LinearMax<TNumber>(this IEnumerable<TNumber> source, ModelBuilder model) =>
        source.LinearMax(static item => item, model);

    /// <summary>The greatest of a term for each item.</summary>
    public static double LinearMax<T, TNumber>(this IEnumerable<T> source, Func<T, TNumber> selector, ModelBuilder model)
    {
        List<(Condition Guard, double Term)> items =
            [.. Selection<T>.ItemsOf(source).Select(next => (next.Guard, Numbers.ToDouble(selector(next.Item))))];
        if (items.Count == 0)
            throw new InvalidOperationException("An empty sequence has no greatest or least item.");
        if (items.TrueForAll(item => item.Guard.IsTrue))
            return model.Kinks.Greatest(items.ConvertAll(item => item.Term));

        // An item that is left out counts as something that no item is below.
        double floor = items.Min(item => model.Logic.Least(item.Term));
        if (double.IsInfinity(floor))
            floor = items.Select(item => item.Term).LinearMin(model);
        return model.Kinks.Greatest(items.ConvertAll(item => model.Logic.Choose(item.Guard, item.Term, floor)));
    }

    /// <summary>The least item.</summary>
    public static double LinearMin<TNumber>(this IEnumerable<TNumber> source, ModelBuilder model) =>
        source.LinearMin(static item => item, model);

    /// <summary>The least of a term for each item.</summary>
    public static double LinearMin<T, TNumber>(this IEnumerable<T> source, Func<T, TNumber> selector, ModelBuilder model) =>
        model.Kinks.Negate(source.LinearMax(item => model.Kinks.Negate(Numbers.ToDouble(selector(item))), model));

    /// <summary>The same items, ready to be filtered on variables.</summary>
    public static Selection<T> LinearFilter<T>(this IEnumerable<T> source, ModelBuilder model) =>
        source as Selection<T> ?? new(model, Selection<T>.ItemsOf(source));

    /// <summary>Numbers that are data, in the type that carries symbols.</summary>
    public static IEnumerable<double>? LinearNumbers<TNumber>(this IEnumerable<TNumber>? source, ModelBuilder model) =>
        Carried(source, Numbers.ToDouble, model);

    /// <summary>Bools that are data, as conditions.</summary>
    public static IEnumerable<Condition>? LinearTruths(this IEnumerable<bool>? source, ModelBuilder model) =>
        Carried(source, static holds => (Condition)holds, model);

    private static IEnumerable<TCarrier>? Carried<T, TCarrier>(IEnumerable<T>? source, Func<T, TCarrier> convert, ModelBuilder model) =>
        source is ISelection ? source.LinearFilter(model).Select(convert) : source?.Select(convert);
}
