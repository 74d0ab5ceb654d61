using System.Security.Cryptography;
using System.Text;
using Cdcc.Services;

namespace Cdcc.Adapters;

/// <summary>The embedded host's keys: one file each, readable only by its owner. Deleting the file revokes the key.</summary>
/// <remarks>A key reads <c>role~holder~secret</c>, and is valid only if a file holds the whole of it.</remarks>
internal sealed class RoleKeys(string folder) : IAuthenticator
{
    private const long RereadMilliseconds = 1000;

    private volatile Known known = new(long.MinValue / 2, default, []);

    public static IReadOnlyList<string> StandardRoles { get; } = ["operations", "management", "board", "upstream", "auditor"];

    public string PathOf(string role, string? holder = null) => Path.Combine(folder, $"{role.Replace(':', '-')}{(holder is null ? "" : $"@{holder}")}.key");

    /// <summary>The key for a role, or for one named holder of it, made if there is none yet.</summary>
    /// <exception cref="FormatException">There is no such role, or the name cannot be used.</exception>
    public string Issue(string role, string? holder = null)
    {
        Caller.Parse(role);
        var path = PathOf(role, holder is null ? null : Identifier.Check(holder, "a holder's name", 64));
        if (!File.Exists(path))
        {
            var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
            Directory.CreateDirectory(folder);
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            using (var file = new StreamWriter(path + ".partial", options))
            {
                file.Write($"{role}~{holder}~{RandomNumberGenerator.GetHexString(48, lowercase: true)}");
            }

            File.Move(path + ".partial", path, overwrite: true);
            known = known with { ReadAt = long.MinValue / 2 };
        }

        var key = File.ReadAllText(path).Trim();
        return key.StartsWith($"{role}~{holder}~", StringComparison.Ordinal) ? key : throw new FormatException($"{path} holds another role's key.");
    }

    public Task<Caller?> AuthenticateAsync(string token, CancellationToken cancel)
    {
        var changedAt = Directory.GetLastWriteTimeUtc(folder);
        if (changedAt != known.ChangedAt || Environment.TickCount64 - known.ReadAt > RereadMilliseconds)
        {
            known = new(Environment.TickCount64, changedAt, Read());
        }

        // Comparing hashes gives nothing away by its timing.
        return Task.FromResult(known.Callers.GetValueOrDefault(Hash(token)));
    }

    private static string Hash(string key) => Commit.HashOf(Encoding.UTF8.GetBytes(key));

    private Dictionary<string, Caller> Read()
    {
        var callers = new Dictionary<string, Caller>();
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.key") : [])
        {
            try
            {
                if (File.ReadAllText(path).Trim() is var key && key.Split('~') is [var role, var holder, { Length: >= 32 }])
                {
                    callers[Hash(key)] = Caller.Parse(role, holder.Length == 0 ? null : holder);
                }
            }
            catch (Exception unusable) when (unusable is FormatException or IOException or UnauthorizedAccessException)
            {
                // A file that is not a key opens nothing.
            }
        }

        return callers;
    }

    private sealed record Known(long ReadAt, DateTime ChangedAt, Dictionary<string, Caller> Callers);
}
