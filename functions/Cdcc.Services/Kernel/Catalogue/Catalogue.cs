using System.Reflection;

namespace Cdcc.Services;

internal abstract record Entry(Type Type, Role Roles, string Summary)
{
    public Shape Shape => Shape.Of(Type);

    public bool IsInternal => Roles == Role.System;

    public bool IsAboutOneMember => Shape.Fields.Any(candidate => candidate.Name == "member");
}

internal sealed record CommandEntry(string Service, string Name, Type Type, Role Roles, string Summary) : Entry(Type, Roles, Summary)
{
    public string Route => $"{Service}/{Name}";
}

internal sealed record QueryEntry(string Route, Type Type, Role Roles, string Summary) : Entry(Type, Roles, Summary)
{
    public Type ResultType =>
        Type.GetInterfaces().Single(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IQuery<>)).GenericTypeArguments[0];

    /// <summary>The route's values, if the path is of this route.</summary>
    public Dictionary<string, string>? Match(string path)
    {
        var (wanted, given) = (Route.Split('/'), path.Split('/'));
        var pairs = wanted.Zip(given).ToList();
        return wanted.Length == given.Length && pairs.TrueForAll(pair => pair.First.StartsWith('{') || pair.First == pair.Second)
            ? pairs.Where(pair => pair.First.StartsWith('{')).ToDictionary(pair => pair.First[1..^1], pair => pair.Second)
            : null;
    }
}

/// <summary>Every command and query. Routes, role checks, validation and the API's description all come from here.</summary>
internal static class Catalogue
{
    public static ImmutableSortedDictionary<string, CommandEntry> Commands { get; } =
        Marked<CommandAttribute>()
            .Select(found => new CommandEntry(found.Mark.Service, NameOf(found.Type), found.Type, found.Mark.Roles, found.Mark.Summary))
            .ToImmutableSortedDictionary(entry => entry.Name, entry => entry, StringComparer.Ordinal);

    /// <summary>In ordinal order, which tries a literal segment before a placeholder.</summary>
    public static ImmutableArray<QueryEntry> Queries { get; } =
    [
        .. Marked<QueryAttribute>()
            .Select(found => new QueryEntry(found.Mark.Route, found.Type, found.Mark.Roles, found.Mark.Summary))
            .OrderBy(entry => entry.Route, StringComparer.Ordinal),
    ];

    public static string NameOf(Type type) => Names.Kebab(type.Name);

    /// <summary>Every concrete class of the services that is a <typeparamref name="T"/>.</summary>
    public static IEnumerable<Type> TypesOf<T>() =>
        typeof(Catalogue).Assembly.GetTypes().Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(T)));

    public static IEnumerable<T> InstancesOf<T>() => TypesOf<T>().Select(type => (T)Activator.CreateInstance(type)!);

    /// <summary>The caller in the role that it acts in, or why it may not.</summary>
    public static Result<Caller> Authorize(Caller caller, Entry entry)
    {
        if (caller.ActingAs(entry.Roles) is not { } acting)
        {
            var allowed = string.Join(", ", entry.Roles.Each().Select(Names.Name));
            return new Refusal(
                "wrong-role",
                null,
                Text.Of($"Only these roles may do this: {allowed}.", $"Seuls ces rôles y sont autorisés : {allowed}."),
                RefusalKind.Forbidden
            );
        }

        Invariant.Holds(
            acting.Role != Role.Member || entry.IsAboutOneMember || entry.Type.IsDefined(typeof(SameForEveryMemberAttribute)),
            "what members can reach is scoped to one member"
        );
        return acting;
    }

    private static IEnumerable<(Type Type, T Mark)> Marked<T>()
        where T : Attribute =>
        TypesOf<ICommand>().Concat(TypesOf<IQuery>()).Where(type => type.IsDefined(typeof(T))).Select(type => (type, type.GetCustomAttribute<T>()!));
}
