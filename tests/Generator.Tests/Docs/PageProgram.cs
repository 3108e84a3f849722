using System.Text;
using System.Text.RegularExpressions;
using EffOpt.FileSupport;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EffOpt.Generator.Tests.Docs;

/// <summary>The C# blocks of a page, put together as one program whose errors point at the page's own lines.</summary>
internal sealed partial class PageProgram
{
    private const string ImplicitUsings = "global using System.IO; global using System.Threading; global using System.Threading.Tasks;";

    private readonly List<string> _usings = [];
    private readonly List<(string Name, string Code, SyntaxNode Node)> _types = [];
    private readonly List<string> _steps = [];
    private readonly List<SyntaxNode> _roots = [];
    private readonly string _page;

    public PageProgram(string page, string markdown)
    {
        _page = page;
        Blocks = [.. Manual.Blocks(markdown).Where(block => block is { Language: "csharp" or "cs" or "c#", Source: "" })];
        foreach (Block block in Blocks)
        {
            var root = (CompilationUnitSyntax)Build.Parse(block.Text, page).GetRoot();
            _roots.Add(root);
            _usings.AddRange(root.Usings.Select(directive => directive.ToString()));
            _steps.Add(string.Concat(root.Members.OfType<GlobalStatementSyntax>().Select(statement => Quote(block, statement))));
            foreach (MemberDeclarationSyntax member in root.Members.Where(member => member is not GlobalStatementSyntax))
                _types.Add(((member as BaseTypeDeclarationSyntax)?.Identifier.Text ?? "", Quote(block, member), member));
        }
    }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>The program, with the classes that it uses from the pages that it links to.</summary>
    public string Source(IEnumerable<PageProgram> linked)
    {
        foreach (PageProgram other in linked)
            Borrow(other);
        var source = new StringBuilder($"{ImplicitUsings}\n{string.Join('\n', _usings.Distinct())}\n#pragma warning disable CS1998\n");
        source.AppendJoin("", _types.Select(type => type.Code));
        source.Append("public static class Page { public static Func<int, TextWriter> At = null!; public static async Task Run() {\n");

        // Each block is a function inside the one before, so it may use an earlier variable or declare the name anew.
        foreach ((int index, string step) in _steps.Index())
            source.Append(step).Append(FormattableString.Invariant($"await Step{index}(); async Task Step{index}() {{\n"));
        return source.Append('}', _steps.Count + 2).ToString();
    }

    private void Borrow(PageProgram other)
    {
        while (other._types.Find(type => Lacks(type.Name)) is { Node: not null } found)
        {
            _types.AddRange(other._types.Where(type => type.Name == found.Name));
            _roots.Add(found.Node);
            _usings.AddRange(other._usings);
        }
    }

    private bool Lacks(string type) => !_types.Exists(known => known.Name == type) &&
        _roots.SelectMany(root => root.DescendantNodes()).OfType<SimpleNameSyntax>()
            .Any(name => name.Identifier.Text == type && MayBeType(name));

    private static bool MayBeType(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Expression == name,
        AssignmentExpressionSyntax or NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax => false,
        _ => true,
    };

    /// <summary>The node's text, in which each use of the console says on which line of the page it stands.</summary>
    private string Quote(Block block, SyntaxNode node)
    {
        int first = block.Line + block.Text.AsSpan(0, node.FullSpan.Start).Count('\n');
        string text = node.ToFullString();
        string redirected = ConsoleUse().Replace(text, use => $"Page.At({first + text.AsSpan(0, use.Index).Count('\n')})");
        return $"#line {first} \"{_page}\"\n{redirected}\n#line default\n";
    }

    [GeneratedRegex(@"\bConsole(\.(Out|Error)\b|(?=\.Write))")]
    private static partial Regex ConsoleUse();
}
