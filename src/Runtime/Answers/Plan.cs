using System.Text.Json.Serialization;
using EffOpt.Answers;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>An efficient plan, in the user's own units and senses. It is immutable, and any thread may read it.</summary>
/// <remarks>
/// A frontier's plan has its criteria at hand, and works out and rechecks the rest when that is first read.
/// If rounding keeps the recheck from confirming it, reading throws an <see cref="ArithmeticException"/>.
/// </remarks>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public class Plan
{
    private readonly Triple _totals;
    private readonly double _firstWeight, _secondWeight;
    private readonly int _criteria;
    private readonly PlanSheet _sheet;
    private readonly PlanSource? _source;

    // With more than two criteria: all of them, and then their weights.
    private readonly double[]? _many;

    private StatedPlan? _stated;

    internal Plan(ProblemNames names, LinearProgram program, Triple totals, Triple weights, PlanSheet sheet) =>
        (Names, _criteria, HasPreference, _totals, _firstWeight, _secondWeight, _sheet) = (names, program.CriterionCount, program.HasPreference, totals, weights.First, weights.Second, sheet);

    internal Plan(Triple totals, Triple weights, PlanSource source)
        : this(source.Problem.Names, source.Problem.Program, totals, weights, default) => _source = source;

    internal Plan(ProblemNames names, LinearProgram program, in Outcome outcome, PlanSheet sheet)
        : this(names, program, outcome.Totals, outcome.FirstWeights, sheet) =>
        _many = outcome.Criteria.Length > 2 ? [.. outcome.Criteria, .. outcome.Weights] : null;

    internal Plan(in Outcome outcome, PlanSource source)
        : this(source.Problem.Names, source.Problem.Program, outcome, default) => _source = source;

    /// <summary>The preference's value, or with no preference the first criterion's.</summary>
    public double Value => Stating(HasPreference ? _criteria : 0, _totals.Preference);

    /// <summary>The criteria's values, in order.</summary>
    public IReadOnlyList<double> Criteria => new ComputedList<double>(_criteria, index => Stating(index, ValueOf(index)));

    /// <summary>
    /// Weights at which no plan is better, one for each criterion, summing to 1. They apply to the criteria in the user's
    /// units, each turned to the direction in which it improves.
    /// </summary>
    public IReadOnlyList<double> Weights =>
        new ComputedList<double>(_criteria, index => _many?[_criteria + index] ?? (index == 0 ? _firstWeight : _secondWeight));

    /// <summary>The variables' values, in the order of <see cref="Problem.Variables"/>, without the helpers of a class.</summary>
    public IReadOnlyList<double> Values
    {
        get
        {
            ReadOnlyMemory<double> values = ValueMemory;
            return new ComputedList<double>(Names.Helpers?.Variables ?? values.Length, index => values.Span[index]);
        }
    }

    /// <summary>Each variable's name, value and reduced cost.</summary>
    public IReadOnlyList<VariableResult> Variables
    {
        get
        {
            PlanSheet sheet = Sheet;
            return new ComputedList<VariableResult>(
                Names.Helpers?.Variables ?? sheet.Values.Length,
                index => new(this, index, sheet.Values[index], sheet.ReducedCosts[index]));
        }
    }

    /// <summary>Each constraint's name, activity, slack and shadow price, which belongs to <see cref="Weights"/>.</summary>
    public IReadOnlyList<ConstraintResult> Constraints
    {
        get
        {
            PlanSheet sheet = Sheet;
            return new ComputedList<ConstraintResult>(Names.Helpers?.Stated.Rows ?? sheet.Slacks.Length, index =>
            {
                var found = new ConstraintResult(this, index, sheet.Activities[index], sheet.Slacks[index], sheet.ShadowPrices[index]);
                return Stated?.Constraint(index, found) ?? found;
            });
        }
    }

    internal ProblemNames Names { get; }

    internal bool HasPreference { get; }

    /// <summary>The first two criteria and <see cref="Value"/>.</summary>
    internal Triple Totals => _totals;

    /// <summary>The values of all the columns, helpers included.</summary>
    internal ReadOnlySpan<double> ValueSpan => _source is null ? _sheet.Values : _source.Values;

    /// <summary>The values to set a class's variables to.</summary>
    internal ReadOnlySpan<double> VariableSpan => Names.Helpers is { } helpers ? helpers.Steady(ValueSpan) : ValueSpan;

    /// <summary>The numbers of all the columns and rows, helpers included.</summary>
    internal PlanSheet Sheet => _source?.Sheet ?? _sheet;

    private ReadOnlyMemory<double> ValueMemory => _source is null ? _sheet.Numbers.AsMemory(0, _sheet.Values.Length) : _source.Values;

    private StatedPlan? Stated => Names.Helpers is { } helpers ? _stated ??= new(helpers, helpers.Evaluate(ValueSpan)) : null;

    internal double ValueOf(int criterion) => _many?[criterion] ?? _totals[criterion];

    /// <summary>The variable with a name, such as <c>Plants[Leeds].Output</c>.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public VariableResult Variable(string name) => FindVariable([name ?? throw new ArgumentNullException(nameof(name))]);

    /// <summary>An object's own variable, or the one that a dictionary of its owner has for it.</summary>
    /// <param name="entity">The model or one of its objects. In a keyed collection, any object with the same key will do.</param>
    /// <param name="member">The member's name, and any further subscript: <c>"Output"</c> or <c>"Output[3]"</c>.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public VariableResult Variable(object entity, string member) => FindVariable(NamesOf(entity, member));

    /// <summary>The constraint with a name, such as <c>Served[Leeds]</c>.</summary>
    /// <exception cref="KeyNotFoundException">There is none. A constraint that the data alone meets is not in the plan.</exception>
    public ConstraintResult Constraint(string name) => FindConstraint([name ?? throw new ArgumentNullException(nameof(name))]);

    /// <summary>An object's own constraint, or the one that a family of its owner has for it.</summary>
    /// <inheritdoc cref="Variable(object, string)" path="/param|/exception"/>
    public ConstraintResult Constraint(object entity, string member) => FindConstraint(NamesOf(entity, member));

    /// <summary>The criteria and the first few variables that are not zero.</summary>
    public override string ToString() => Wording.Of(this);

    private IReadOnlyList<string> NamesOf(object entity, string member)
    {
        ArgumentNullException.ThrowIfNull(entity);
        ArgumentNullException.ThrowIfNull(member);
        return Names.NamesOf(entity, member);
    }

    private VariableResult FindVariable(IReadOnlyList<string> names)
    {
        IReadOnlyList<VariableResult> variables = Variables;
        return variables[Names.IndexColumns(variables.Count).Find(names)];
    }

    private ConstraintResult FindConstraint(IReadOnlyList<string> names)
    {
        IReadOnlyList<ConstraintResult> constraints = Constraints;
        return constraints[Names.IndexRows(constraints.Count).Find(names)];
    }

    // On a frontier the criteria leave no room in their helpers, so they need not wait for the plan's values.
    private double Stating(int objective, double found) =>
        Names.Helpers is null || (_source is not null && objective < _criteria) ? found : Stated!.Objective(objective, found);
}
