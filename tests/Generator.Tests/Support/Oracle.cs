using System.Collections;
using System.Reflection;
using EffOpt.CompilerServices;
using EffOpt.Modeling;

namespace EffOpt.Generator.Tests.Support;

/// <summary>Holds a model's problem against C#'s own evaluation of its members: at random, on each row, and to either side of it.</summary>
internal sealed class Oracle
{
    private const int RandomPoints = 6, PointsBesideEachLimit = 2, MostTriesOnEquality = 200;

    private readonly Random _random = new(1);
    private readonly ModelReader _reader;
    private readonly Problem _problem;

    private Oracle(ModelReader reader) => (_reader, _problem) = (reader, reader.ReadProblem()!);

    public static void Confirm(IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        var oracle = new Oracle(reader);
        oracle.ConfirmObjectives(model);
        oracle.ConfirmConstraints(model);
    }

    private static void Reach(object? value, HashSet<object> reached)
    {
        IEnumerable inside = value switch
        {
            IModelPart when reached.Add(value) => Marks.On<VariableAttribute>(value).Select(member => Marks.Evaluate(member, value)),
            IDictionary dictionary => dictionary.Values,
            IEnumerable items and not IModelPart => items,
            _ => Array.Empty<object>(),
        };
        foreach (object? item in inside)
            Reach(item, reached);
    }

    private void ConfirmObjectives(IModel model)
    {
        ProblemObjective[] objectives = _problem.Preference is { } preference ? [.. _problem.Criteria, preference] : [.. _problem.Criteria];
        Assert.Equal(Marks.On<ObjectiveAttribute>(model).Select(member => member.Name).Order(),
            objectives.Select(objective => objective.Name).Order());
        foreach (MemberInfo member in Marks.On<ObjectiveAttribute>(model))
        {
            ProblemObjective objective = objectives.Single(objective => objective.Name == member.Name);
            ObjectiveAttribute mark = member.GetCustomAttribute<ObjectiveAttribute>()!;
            Assert.Equal((mark.Sense, mark.Role == ObjectiveRole.Preference), (objective.Sense, _problem.Preference?.Name == member.Name));
            for (int sample = 0; sample < RandomPoints; sample++)
            {
                double[] point = RandomPoint(), terms = [objective.Constant, .. objective.Coefficients.ToArray().Zip(point, (cost, value) => cost * value)];
                _reader.Write(point);
                Assert.Equal((double)Marks.Evaluate(member, model)!, terms.Sum(), 1e-12 * (1 + terms.Sum(Math.Abs)));
            }
        }
    }

    private void ConfirmConstraints(IModel model)
    {
        List<(object Owner, string Prefix)> parts = _reader.Variables is { Shape: var shape } variables
            ? [.. variables.Parts.Select(
                part => ((object)part.Instance, part.Place == Places.Root ? "" : shape.Places.Name(part.Place) + "."))]
            : [(model, "")];
        var reached = new HashSet<object>(ReferenceEqualityComparer.Instance);
        Reach(model, reached);
        Assert.True(reached.SetEquals(parts.Select(part => part.Owner)), "The problem is not made of the objects that the variables reach.");

        List<ProblemConstraint> left = [.. _problem.Constraints];
        foreach (var (owner, prefix) in parts)
        {
            foreach (var members in Marks.On<ConstraintAttribute>(owner).GroupBy(member => member.Name))
            {
                if (Marks.Evaluate(members.First(), owner) is not IEnumerable<bool> family)
                {
                    ConfirmCondition(prefix + members.Key, () => members.All(member => (bool)Marks.Evaluate(member, owner)!), left);
                    continue;
                }

                foreach (int element in Enumerable.Range(0, family.ToList().Count))
                    ConfirmCondition($"{prefix}{members.Key}[{element}]", () =>
                        ((IEnumerable<bool>)Marks.Evaluate(members.Single(), owner)!).ToList()[element], left);
            }
        }

        Assert.Empty(left);
    }

    private void ConfirmCondition(string name, Func<bool> holds, List<ProblemConstraint> left)
    {
        bool IsOwn(ProblemConstraint row) => row.Name.StartsWith(name, StringComparison.Ordinal) && (row.Name == name || (row.Name[name.Length] == '[' && row.Name[^1] == ']'));
        var region = new Region([.. left.Where(IsOwn)], _random);
        left.RemoveAll(IsOwn);

        bool Compare(double[] point)
        {
            _reader.Write(point);
            bool read = holds();
            if (region.Contains(point) is { } contained && contained != read)
                Assert.Fail($"'{name}' reads {read} at ({string.Join(", ", point)}), but its rows are: {region}");
            return read;
        }

        for (int sample = 0; sample < RandomPoints; sample++)
            Compare(RandomPoint());
        foreach (double[] point in region.Inside(RandomPoint, RandomPoints).Concat(region.BesideLimits(RandomPoint, PointsBesideEachLimit)))
            Compare(point);

        // Rounding may make a true equality read false, but nothing makes a false one read true at random points.
        if (region.HasEquality && region.Inside(RandomPoint, RandomPoints).Any())
            Assert.True(region.Inside(RandomPoint, MostTriesOnEquality).Any(Compare), $"'{name}' never reads true on its rows: {region}");
    }

    private double[] RandomPoint()
    {
        int reach = 4 << _random.Next(8);
        return [.. _problem.Variables.Select(_ => (double)_random.Next(-reach, reach))];
    }
}
