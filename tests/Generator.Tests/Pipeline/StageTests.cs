using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EffOpt.Generator.Tests.Pipeline;

/// <summary>The generator's folders are its stages, and each refers only to those that it is listed with.</summary>
public class StageTests
{
    private const string Root = "EffOpt.Generator.";

    // Each stage may use only stages above it. The analysis is known by the tree that it makes.
    private static readonly (string Stage, string[] Uses)[] Stages =
    [
        ("Output", []),
        ("Reading", ["Output"]),
        ("Tree", ["Output", "Reading"]),
        ("Analysis", ["Output", "Reading", "Tree"]),
        ("Folding", ["Output", "Reading", "Tree"]),
        ("Checking", ["Output", "Reading", "Tree", "Folding"]),
        ("Lowering", ["Output", "Reading", "Tree"]),
        ("Emitting", ["Output"]),
        ("Pipeline", ["Output", "Reading", "Tree", "Analysis", "Folding", "Checking", "Lowering"]),
        ("Editor", ["Output", "Reading", "Checking", "Pipeline"]),
    ];

    private static readonly (string Path, SyntaxNode Code)[] Files =
    [
        .. from name in Assembly.GetExecutingAssembly().GetManifestResourceNames()
           where name.StartsWith("Generator/", StringComparison.Ordinal)
           let text = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(name)!).ReadToEnd()
           select (name.Replace('\\', '/'), CSharpSyntaxTree.ParseText(text).GetRoot()),
    ];

    [Fact]
    public void The_stages_refer_in_one_direction()
    {
        Assert.Equal(Stages.Select(stage => stage.Stage).Order(), Files.Select(file => StageOf(file.Path)).Distinct().Order());
        Assert.All(Stages, (stage, index) => Assert.Empty(stage.Uses.Except(Stages.Take(index).Select(earlier => earlier.Stage))));
        Assert.Empty(
            from file in Files
            let own = Stages.Single(stage => stage.Stage == StageOf(file.Path))
            from name in file.Code.DescendantNodes().Where(node => node is QualifiedNameSyntax or MemberAccessExpressionSyntax)
            let parts = name.ToString().Replace(Root, "", StringComparison.Ordinal).Split('.')
            where name.ToString().StartsWith(Root, StringComparison.Ordinal) || NamesTypeOfStage(parts)
            where parts[0] != own.Stage && !own.Uses.Contains(parts[0])
            select $"{file.Path} uses {name}");
    }

    [Fact]
    public void No_class_is_spread_over_files() => Assert.Empty(
        from file in Files
        from type in file.Code.DescendantNodes().OfType<TypeDeclarationSyntax>()
        where type.Modifiers.Any(SyntaxKind.PartialKeyword)
        select $"{file.Path} has a part of {type.Identifier}");

    private static string StageOf(string path) => path.Split('/')[1];

    // A sibling namespace can be named without a using directive.
    private static bool NamesTypeOfStage(string[] parts) => parts.Length > 1 && Stages.Any(stage => stage.Stage == parts[0])
        && typeof(ModelGenerator).Assembly.GetType(Root + string.Join('.', parts)) is not null;
}
