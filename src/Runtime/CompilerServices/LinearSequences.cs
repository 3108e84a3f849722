using System.ComponentModel;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: <c>Sum</c>, <c>Average</c> and <c>All</c> over values that may depend on variables.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LinearSequences
{
    /// <summary>The sum of the items.</summary>
    public static double LinearSum(this IEnumerable<double> source, ModelBuilder model)
    {
        ArgumentNullException.ThrowIfNull(source);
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
        ArgumentNullException.ThrowIfNull(source);
        Condition all = true;
        foreach (T item in source)
        {
            all &= predicate(item);
            if (all.IsFalse)
                break;
        }

        return all;
    }
}
