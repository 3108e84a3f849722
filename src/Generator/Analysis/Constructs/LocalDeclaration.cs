using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A declaration of locals.</summary>
internal static class LocalDeclaration
{
    public static Expression Analyze(Walker walker, IVariableDeclarationOperation declaration)
    {
        List<Expression> steps = [];
        AbstractValue? previous = null;
        var joint = declaration is { Declarators.Length: > 1, Syntax.Parent: LocalDeclarationStatementSyntax { Modifiers: [] } statement }
            && statement.UsingKeyword.RawKind == 0 && declaration.Declarators[0].Symbol.RefKind == RefKind.None
                ? walker.Add(new JointDeclaration(statement, []))
                : null;
        foreach (IVariableDeclaratorOperation declarator in declaration.Declarators)
        {
            AbstractValue local = walker.Locals.Of(declarator.Symbol);
            walker.Control.Declare(declarator);
            joint?.Locals.Add(local);
            IOperation? value = declarator.Initializer?.Value;
            if (value is not null && declarator.Symbol.RefKind == RefKind.Ref)
                walker.Flow.Connect(Place.Written(walker, value, value), local, value.Syntax, isShared: true);
            else if (value is not null)
                steps.Add(Initialize(walker, declarator, value));
            if (declarator.Symbol.RefKind != RefKind.None)
                steps.Add(new Verbatim(declarator, local));

            // Locals that are declared together share one type, unless the statement can be split.
            foreach (var (mine, theirs) in local.SelfAndParts.Zip(previous?.SelfAndParts ?? [], (mine, theirs) => (mine, theirs)))
            {
                if (mine.HasCarrier && joint is null)
                    walker.Flow.Connect(mine, theirs, declarator.Syntax, isShared: true);
            }

            previous = local;
        }

        if (previous is not null)
            walker.Mention((declaration.Syntax as VariableDeclarationSyntax)?.Type, previous);
        return new Block(declaration, steps);
    }

    private static Assignment Initialize(Walker walker, IVariableDeclaratorOperation declarator, IOperation value)
    {
        Assignment assignment = SimpleAssignment.ToLocal(walker, declarator, declarator.Symbol, value);
        walker.Locals.Initialize(declarator.Symbol, assignment.Source.Value);
        return assignment;
    }
}
