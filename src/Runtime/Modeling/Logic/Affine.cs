using System.Runtime.InteropServices;

namespace EffOpt.Modeling.Logic;

/// <summary>An immutable sum of multiples of columns, and a constant. The columns rise, and no coefficient is zero.</summary>
internal sealed class Affine(int[] columns, double[] values, double constant) : IEquatable<Affine>
{
    /// <summary>The share of two numbers by which rounding alone may part them.</summary>
    public const double Rounding = 1e-13;

    public int[] Columns => columns;

    public double[] Values => values;

    public double Constant => constant;

    public int Count => columns.Length;

    public bool IsConstant => columns.Length == 0;

    public static Affine operator +(Affine left, Affine right) => Merge(left, 1, right);

    public static Affine operator -(Affine left, Affine right) => Merge(left, -1, right);

    public static Affine operator +(Affine form, double shift) => new(form.Columns, form.Values, form.Constant + shift);

    public static Affine operator -(Affine form, double shift) => form + -shift;

    public static Affine operator -(double number, Affine form) => -form + number;

    public static Affine operator -(Affine form) => -1 * form;

    public static Affine operator *(double factor, Affine form) => factor == 0 ? Of(0) : form.Map(number => factor * number);

    public static Affine Of(double number) => new([], [], number);

    public static Affine OfColumn(int column, double coefficient = 1) => new([column], [coefficient], 0);

    /// <summary>Adds up terms that may come in any order, and more than once. The list is left sorted.</summary>
    public static Affine Sum(List<(int Column, double Value)> terms, double constant)
    {
        Span<(int Column, double Value)> sorted = CollectionsMarshal.AsSpan(terms);
        sorted.Sort();
        var columns = new int[sorted.Length];
        var values = new double[sorted.Length];
        int kept = 0;
        for (int next = 0; next < sorted.Length;)
        {
            int column = sorted[next].Column;
            double sum = 0, size = 0;
            for (; next < sorted.Length && sorted[next].Column == column; next++)
            {
                sum += sorted[next].Value;
                size += Math.Abs(sorted[next].Value);
            }
            if (double.IsFinite(sum) && Math.Abs(sum) <= Rounding * size)
                continue;
            columns[kept] = column;
            values[kept++] = sum;
        }
        return kept == sorted.Length ? new(columns, values, constant) : new(columns[..kept], values[..kept], constant);
    }

    public static Affine Sum(IEnumerable<Affine> forms)
    {
        List<(int, double)> terms = [];
        double constant = 0;
        foreach (Affine form in forms)
        {
            form.AddTo(terms, 1);
            constant += form.Constant;
        }
        return Sum(terms, constant);
    }

    public static bool AreClose(double left, double right) =>
        left == right || (double.IsFinite(left - right) && Math.Abs(left - right) <= Rounding * (Math.Abs(left) + Math.Abs(right)));

    /// <summary>Its coefficients and its constant, each changed alike.</summary>
    public Affine Map(Func<double, double> change) => new(columns, Array.ConvertAll(values, change.Invoke), change(constant) + 0.0);

    public Affine WithoutConstant() => new(columns, values, 0);

    /// <summary>The factor that turns the other's terms into these, or null if there is none.</summary>
    public double? RatioTo(Affine other)
    {
        if (IsConstant || !columns.AsSpan().SequenceEqual(other.Columns))
            return null;
        double ratio = values[0] / other.Values[0];
        for (int term = 1; term < values.Length; term++)
        {
            if (!AreClose(values[term], ratio * other.Values[term]))
                return null;
        }
        return ratio;
    }

    /// <summary>Its value at a point, and the sum of its terms' sizes, against which to judge its rounding.</summary>
    public double At(ReadOnlySpan<double> point, out double size)
    {
        double sum = constant;
        size = Math.Abs(constant);
        for (int term = 0; term < columns.Length; term++)
        {
            sum += values[term] * point[columns[term]];
            size += Math.Abs(values[term] * point[columns[term]]);
        }
        return sum;
    }

    public bool Equals(Affine? other) => other is not null && constant == other.Constant
        && columns.AsSpan().SequenceEqual(other.Columns) && values.AsSpan().SequenceEqual(other.Values);

    public override bool Equals(object? obj) => Equals(obj as Affine);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(columns.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(values.AsSpan()));
        hash.Add(constant);
        return hash.ToHashCode();
    }

    private static Affine Merge(Affine left, double factor, Affine right)
    {
        List<(int, double)> terms = new(left.Count + right.Count);
        left.AddTo(terms, 1);
        right.AddTo(terms, factor);
        return Sum(terms, left.Constant + (factor * right.Constant));
    }

    private void AddTo(List<(int, double)> terms, double factor)
    {
        for (int term = 0; term < columns.Length; term++)
            terms.Add((columns[term], factor * values[term]));
    }
}
