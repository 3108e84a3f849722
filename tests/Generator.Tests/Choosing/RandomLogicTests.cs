using System.Reflection;
using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Choosing;

/// <summary>Random classes of choices and kinks, each held against enumeration of its own C#.</summary>
public class RandomLogicTests
{
    private const int ClassesInBatch = 40;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Samples.Count(3))];

    [Theory]
    [MemberData(nameof(Batches))]
    public void No_combination_is_better_than_the_plan(int batch)
    {
        bool hasFractions = batch % 3 == 2;
        string[] sources = [.. Enumerable.Range(0, ClassesInBatch)
            .Select(index => new RandomLogic((batch * ClassesInBatch) + index, hasFractions).Write($"Case{index}"))];
        Build build = Build.Of(sources);
        Assembly assembly = build.Load();
        int solved = 0;

        for (int index = 0; index < sources.Length; index++)
        {
            Diagnostic[] errors = [.. build.Diagnostics.Where(found =>
                found.Severity == DiagnosticSeverity.Error && found.Location.SourceTree!.FilePath == $"File{index}.cs")];
            Exception? failure = errors.Length > 0 ? null : Record.Exception(() =>
                solved += Enumeration.Confirm(Examples.Of(assembly.GetType($"Case{index}.M")!)!) == SolveStatus.Optimal ? 1 : 0);

            // With a fraction, a strict comparison may leave no best plan.
            bool isOpen = failure is ModelDataException && failure.Message.Contains("strict comparison", StringComparison.Ordinal);
            Assert.True(errors.All(error => hasFractions && error.Id == "EFF201"), $"{errors.FirstOrDefault()}\n{sources[index]}");
            Assert.True(failure is null || (hasFractions && isOpen), $"{failure}\n{sources[index]}");
        }

        Assert.InRange(solved, ClassesInBatch / 3, ClassesInBatch);
    }
}
