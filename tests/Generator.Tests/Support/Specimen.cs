using System.Collections;
using System.Globalization;
using System.Reflection;
using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Support;

/// <summary>One object of a model, whose variables are set and whose members are run as any other C# would.</summary>
internal sealed class Specimen
{
    private readonly List<object> _parts;
    private readonly List<(VariableAttribute Mark, Func<object?> Get, Action<object> Set)> _variables = [];
    private readonly List<(MemberInfo Member, object Owner)> _constraints = [];
    private readonly (MemberInfo Member, int Sign)[] _criteria;

    public Specimen(IModel model)
    {
        _parts = [model];
        for (int next = 0; next < _parts.Count; next++)
        {
            object owner = _parts[next];
            foreach (MemberInfo member in Marks.On<VariableAttribute>(owner))
            {
                VariableAttribute mark = member.GetCustomAttribute<VariableAttribute>()!;
                Add(mark, () => Marks.Evaluate(member, owner), value => Set(member, owner, value));
            }
            _constraints.AddRange(Marks.On<ConstraintAttribute>(owner).Select(member => (member, owner)));
        }
        _criteria =
        [
            .. from member in Marks.On<ObjectiveAttribute>(model)
               let mark = member.GetCustomAttribute<ObjectiveAttribute>()!
               where mark.Role == ObjectiveRole.Criterion
               select (member, mark.Sense == Sense.Maximize ? 1 : -1),
        ];
    }

    public bool[] IsWhole => [.. _variables.Select(variable => variable.Get() is bool or int or long)];

    /// <summary>Every point within the bounds whose values are whole.</summary>
    public IEnumerable<double[]> WholePoints => Product(_variables.Select(variable => variable.Get() is bool
        ? [0, 1]
        : Enumerable.Range((int)variable.Mark.Min, checked((int)(variable.Mark.Max - variable.Mark.Min)) + 1).Select(Convert.ToDouble)
            .ToArray()));

    public double[] Values => [.. _variables.Select(variable => Number(variable.Get()))];

    public bool IsFeasible => _constraints.All(rule => Marks.IsTrue(Marks.Evaluate(rule.Member, rule.Owner)));

    /// <summary>The criteria in their order, each with the sign that makes more of it better.</summary>
    public (double Value, int Sign)[] Criteria =>
        [.. _criteria.Select(goal => (Number(Marks.Evaluate(goal.Member, _parts[0])), goal.Sign))];

    public static IEnumerable<double[]> Product(IEnumerable<double[]> choices) => choices.Aggregate(
        (IEnumerable<double[]>)[[]], (points, values) => points.SelectMany(point => values.Select(value => (double[])[.. point, value])));

    public Specimen At(double[] point)
    {
        foreach (var (variable, value) in _variables.Zip(point))
            variable.Set(Convert.ChangeType(value, variable.Get()!.GetType(), CultureInfo.InvariantCulture));
        return this;
    }

    private static double Number(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private static void Set(MemberInfo member, object owner, object value)
    {
        (member as PropertyInfo)?.SetValue(owner, value);
        (member as FieldInfo)?.SetValue(owner, value);
    }

    private void Add(VariableAttribute mark, Func<object?> get, Action<object>? set)
    {
        switch (get())
        {
            case double or decimal or int or long or bool:
                _variables.Add((mark, get, set!));
                break;
            case Array { Rank: 2 } grid:
                foreach (int cell in Enumerable.Range(0, grid.Length))
                {
                    var (row, column) = Math.DivRem(cell, grid.GetLength(1));
                    Add(mark, () => grid.GetValue(row, column), value => grid.SetValue(value, row, column));
                }
                break;
            case IList list:
                foreach (int index in Enumerable.Range(0, list.Count))
                    Add(mark, () => list[index], value => list[index] = value);
                break;
            case IDictionary dictionary:
                foreach (object key in dictionary.Keys.Cast<object>().ToList())
                    Add(mark, () => dictionary[key], value => dictionary[key] = value);
                break;
            case IEnumerable items and not IModelPart:
                foreach (object item in items)
                    Add(mark, () => item, null);
                break;
            case { } part when !_parts.Contains(part, ReferenceEqualityComparer.Instance):
                _parts.Add(part);
                break;
        }
    }
}
