using System.Collections;
using System.Reflection;
using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Support;

/// <summary>One object of a model, whose variables are set and whose members are run as any other C# would.</summary>
internal sealed class Specimen
{
    private readonly List<object> _parts;
    private readonly List<(VariableAttribute Mark, Func<object?> Get, Action<double> Set)> _variables = [];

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
        }
    }

    public IEnumerable<VariableAttribute> Bounds => _variables.Select(variable => variable.Mark);

    public double[] Values => [.. _variables.Select(variable => (double)variable.Get()!)];

    public bool IsFeasible =>
        _parts.All(part => Marks.On<ConstraintAttribute>(part).All(member => Marks.IsTrue(Marks.Evaluate(member, part))));

    /// <summary>The criteria in their order, each with the sign that makes more of it better.</summary>
    public (double Value, int Sign)[] Criteria =>
    [
        .. from member in Marks.On<ObjectiveAttribute>(_parts[0])
           let mark = member.GetCustomAttribute<ObjectiveAttribute>()!
           where mark.Role == ObjectiveRole.Criterion
           select ((double)Marks.Evaluate(member, _parts[0])!, mark.Sense == Sense.Maximize ? 1 : -1),
    ];

    public Specimen At(double[] point)
    {
        foreach (var (variable, value) in _variables.Zip(point))
            variable.Set(value);
        return this;
    }

    private static void Set(MemberInfo member, object owner, double value)
    {
        (member as PropertyInfo)?.SetValue(owner, value);
        (member as FieldInfo)?.SetValue(owner, value);
    }

    private void Add(VariableAttribute mark, Func<object?> get, Action<double>? set)
    {
        switch (get())
        {
            case double:
                _variables.Add((mark, get, set!));
                break;
            case IList<double> list:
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
