using System.ComponentModel;
using EffOpt.Modeling;
using EffOpt.Problems;

namespace EffOpt.CompilerServices;

/// <summary>
/// For generated code: a model of fixed shape as <c>max (C1·x, C2·x), A x = B, Lower ≤ x ≤ Upper</c>.
/// Slack columns follow the variables, in the order of their rows, with the coefficient 1 or −1.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixedForm
{
    private double[] _a = [], _b = [], _c1 = [], _c2 = [], _d = [], _lower = [], _upper = [], _constants = [];

    /// <summary>Names the parts. The objectives are the criteria in order, then the preference.</summary>
    public FixedForm(string title, string[] variables, string[] rows, string[] objectives, Sense[] senses)
        : this(title, variables, rows, objectives, senses, null)
    {
    }

    /// <summary>Names the parts, and gives each objective's unit or null.</summary>
    public FixedForm(string title, string[] variables, string[] rows, string[] objectives, Sense[] senses, string?[]? units)
    {
        ArgumentNullException.ThrowIfNull(variables);
        Names = new ListedNames(title, variables, rows, objectives, units);
        VariableCount = variables.Length;
        Senses = senses;
    }

    internal FixedForm()
        : this("", [], [], [], [])
    {
    }

    /// <summary>The matrix, row by row.</summary>
    public double[] A { get => _a; init => _a = value; }

    /// <summary>The right-hand sides.</summary>
    public double[] B { get => _b; init => _b = value; }

    /// <summary>The first criterion.</summary>
    public double[] C1 { get => _c1; init => _c1 = value; }

    /// <summary>The second criterion, or nothing.</summary>
    public double[] C2 { get => _c2; init => _c2 = value; }

    /// <summary>The preference, or nothing.</summary>
    public double[] D { get => _d; init => _d = value; }

    /// <summary>Each column's least value.</summary>
    public double[] Lower { get => _lower; init => _lower = value; }

    /// <summary>Each column's greatest value.</summary>
    public double[] Upper { get => _upper; init => _upper = value; }

    /// <summary>Each objective's constant term.</summary>
    public double[] Constants { get => _constants; init => _constants = value; }

    /// <summary>Whether each column is whole. It is given only for a form that users see.</summary>
    public bool[] IsInteger { get; init; } = [];

    internal ProblemNames Names { get; }

    internal int VariableCount { get; }

    internal Sense[] Senses { get; }

    /// <summary>The form of a model that reads no data, with its helper columns after its variables.</summary>
    public static FixedForm Of(IModel model) => FormWriter.Of(model.ToProblem().Program);

    internal void CopyNumbersFrom(FixedForm template)
    {
        Copy(template._a, ref _a);
        Copy(template._b, ref _b);
        Copy(template._c1, ref _c1);
        Copy(template._c2, ref _c2);
        Copy(template._d, ref _d);
        Copy(template._lower, ref _lower);
        Copy(template._upper, ref _upper);
        Copy(template._constants, ref _constants);
    }

    private static void Copy(double[] source, ref double[] target)
    {
        if (target.Length < source.Length)
            target = new double[source.Length];
        source.AsSpan().CopyTo(target);
    }
}
