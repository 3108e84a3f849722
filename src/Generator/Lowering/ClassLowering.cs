using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Writes the lowered copies that one class needs, each once.</summary>
/// <remarks>A copy does on symbols what its original does on values. <see cref="Placement"/> says where it stands.</remarks>
internal sealed class ClassLowering(CompilationContext context, INamedTypeSymbol root)
{
    private readonly Dictionary<Body, string> _names = [];
    private readonly Dictionary<(IMethodSymbol Method, bool IsCalledFromOutside, string Text), string> _written = [];
    private readonly Dictionary<(Scope, string Key), string> _accessors = [];
    private readonly Dictionary<string, int> _uses = [];
    private readonly HashSet<Body> _open = [];

    // Each class writes its own copies of shared helpers, so that its output depends on nothing else.
    private readonly string _suffix = $"{root.Name}_{root.Fingerprint()}";

    public CompilationContext Context => context;

    public List<LoweredMember> Members { get; } = [];

    /// <summary>The type on which to call the copy of a method that is not in place.</summary>
    public string HostOf(IMethodSymbol method)
    {
        INamespaceSymbol space = method.ContainingNamespace;
        return Placement.Host(method)?.FullName()
            ?? $"global::{(space.IsGlobalNamespace ? "" : space.ToDisplayString() + ".")}Lowered__{_suffix}";
    }

    /// <summary>The name of a body's copy, which is written now unless it has been.</summary>
    public string NameOf(Body body)
    {
        if (_names.TryGetValue(body, out string name))
            return name;
        IMethodSymbol method = body.Method!;

        // A recursive call needs the name before there is a text to compare.
        if (!_open.Add(body))
            return _names[body] = NewName(method);
        string text = Signature.Of(context, body) + new BodyLowering(this, body).Write();
        _open.Remove(body);
        if (!_names.TryGetValue(body, out name))
        {
            if (_written.TryGetValue((method, body.IsCalledFromOutside, text), out name))
                return _names[body] = name;
            _names[body] = _written[(method, body.IsCalledFromOutside, text)] = name = NewName(method);
        }

        Members.Add(new LoweredMember(ScopeOf(method), $"{Modifiers(body)} {TypeNames.Of(body.Result, method.ReturnType)} {name}{text}"));
        return name;
    }

    /// <summary>The name of an accessor, beside the copy of <paramref name="reader"/>, of a member that is out of its reach.</summary>
    public string AccessorOf(ISymbol member, IMethodSymbol reader)
    {
        Scope scope = ScopeOf(reader);
        if (_accessors.TryGetValue((scope, member.Key()), out string name))
            return name;
        _accessors[(scope, member.Key())] = name = Numbered($"{member.Name}__{_suffix}");
        Members.Add(new LoweredMember(scope, HiddenMembers.Declare(member, name)));
        return name;
    }

    private static string Modifiers(Body body)
    {
        IMethodSymbol method = body.Method!;
        bool isInPlace = Placement.IsInPlace(method);
        ISymbol original = isInPlace ? method.AssociatedSymbol ?? method : Placement.LeftBehind(method)[^1];
        string access = original.DeclaredAccessibility switch
        {
            _ when isInPlace && body.IsCalledFromOutside => "internal",
            Accessibility.Public or Accessibility.ProtectedOrInternal => "internal",
            Accessibility.Protected => "private protected",
            var other => other.Keyword(),
        };
        return $"{(access == "private" ? "" : Names.Hidden + "\n")}{access}{(method.IsStatic || !isInPlace ? " static" : "")}";
    }

    private string NewName(IMethodSymbol method)
    {
        string stem = method.AssociatedSymbol is IPropertySymbol { IsIndexer: true }
            ? "Item"
            : (method.AssociatedSymbol ?? method).Name.Split('.')[^1];
        return Numbered($"{stem}__{(method.ContainingType.Is(root) ? "Linear" : _suffix)}");
    }

    private string Numbered(string name)
    {
        int use = _uses[name] = _uses.TryGetValue(name, out int earlier) ? earlier + 1 : 1;
        return use == 1 ? name : FormattableString.Invariant($"{name}_{use}");
    }

    private Scope ScopeOf(IMethodSymbol method)
    {
        List<INamedTypeSymbol> left = Placement.LeftBehind(method);
        Scope scope = Scopes.Around(method.Declaration()!, left.Count);
        return left.Count > 0 && left[^1].ContainingType is null
            ? new Scope(scope.Lines.Append(($"internal static partial class Lowered__{_suffix}", true)).ToEquatable())
            : scope;
    }
}
