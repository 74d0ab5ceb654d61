namespace Cdcc.Testing;

internal static class Repository
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Cdcc.Functions.sln")) ? folder.FullName : Find(folder.Parent!);
}
