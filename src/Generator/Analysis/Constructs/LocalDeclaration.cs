using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A declaration of locals.</summary>
internal static class LocalDeclaration
{
    public static Expression Analyze(Walker walker, IVariableDeclarationOperation declaration)
    {
        List<Expression> steps = [];
        AbstractValue? previous = null;
        foreach (IVariableDeclaratorOperation declarator in declaration.Declarators)
        {
            AbstractValue local = walker.Locals.Of(declarator.Symbol);
            IOperation? value = declarator.Initializer?.Value;
            if (value is not null && declarator.Symbol.RefKind == RefKind.Ref)
                walker.Flow.Connect(Place.Written(walker, value, value), local, value.Syntax, isShared: true);
            else if (value is not null)
                steps.Add(SimpleAssignment.ToLocal(walker, declarator, declarator.Symbol, value));
            if (declarator.Symbol.RefKind != RefKind.None)
                steps.Add(new Verbatim(declarator, local));

            // Locals that are declared together share one type.
            foreach (var (mine, theirs) in local.SelfAndParts.Zip(previous?.SelfAndParts ?? [], (mine, theirs) => (mine, theirs)))
            {
                if (mine.HasCarrier)
                    walker.Flow.Connect(mine, theirs, declarator.Syntax, isShared: true);
            }

            previous = local;
        }

        if (previous is not null)
            walker.Mention((declaration.Syntax as VariableDeclarationSyntax)?.Type, previous);
        return new Block(declaration, steps);
    }
}
