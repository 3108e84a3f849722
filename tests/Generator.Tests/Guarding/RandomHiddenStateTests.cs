using System.Reflection;
using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Guarding;

/// <summary>Random classes with hidden state end in an error, a refusal or a right answer, and harmless ones in a right answer.</summary>
public class RandomHiddenStateTests
{
    private const int ClassesInBatch = 80;

    public static TheoryData<int> Batches =>
        [.. Enumerable.Range(0, 3 * (int.TryParse(Environment.GetEnvironmentVariable("EFFOPT_TEST_SCALE"), out int scale) ? scale : 1))];

    [Theory]
    [MemberData(nameof(Batches))]
    public void None_ends_in_a_wrong_answer(int batch)
    {
        RandomHiddenState[] writers =
            [.. Enumerable.Range(batch * ClassesInBatch, ClassesInBatch).Select(seed => new RandomHiddenState(seed))];
        string[] sources = [.. writers.Select((writer, index) => writer.Write($"Case{index}"))];
        Build build = Build.Of(sources);
        Assembly assembly = build.Load();
        int refusals = 0;

        for (int index = 0; index < sources.Length; index++)
        {
            Diagnostic[] found = [.. build.Diagnostics.Where(diagnostic => diagnostic.Location.SourceTree!.FilePath == $"File{index}.cs")];
            Exception? failure = Record.Exception(() =>
            {
                Assert.True(writers[index].Depends || found.Length == 0, string.Join("\n", found.AsEnumerable()));
                if (found.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
                    return;
                Type type = assembly.GetType($"Case{index}.M")!;
                bool solves = Outcome.Of(type) == Outcome.Right;
                bool traces = new Specimen(Examples.Of(type)!).Criteria.Length == 1 || Outcome.Traces(type);
                Assert.True(writers[index].Depends || (solves && traces), "A harmless class is refused.");
                refusals += solves ? 0 : 1;
            });
            Assert.True(failure is null, $"{failure}\n{sources[index]}");
        }

        // Otherwise the classes no longer get past the compiler, and say nothing of the guard.
        Assert.InRange(refusals, ClassesInBatch / 4, ClassesInBatch);
    }
}
