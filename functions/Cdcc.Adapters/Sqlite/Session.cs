using Microsoft.Data.Sqlite;

namespace Cdcc.Adapters;

/// <summary>One connection with its prepared statements. Values are always parameters, named $1, $2 and so on.</summary>
internal sealed class Session : IDisposable
{
    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> prepared = [];

    public Session(string connectionString)
    {
        connection = new(connectionString);
        connection.Open();
    }

    public void Script(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    public void Execute(string sql, params object?[] values) => Prepare(sql, values).ExecuteNonQuery();

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> map, params object?[] values)
    {
        using var rows = Prepare(sql, values).ExecuteReader();
        var found = new List<T>();
        while (rows.Read())
        {
            found.Add(map(rows));
        }

        return found;
    }

    /// <summary>SQLite ends the transaction itself on some errors, such as a full disk.</summary>
    public void RollBackIfOpen()
    {
        if (connection.Handle is { } handle && SQLitePCL.raw.sqlite3_get_autocommit(handle) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        prepared.Values.ToList().ForEach(command => command.Dispose());
        prepared.Clear();
        connection.Dispose();
    }

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        if (!prepared.TryGetValue(sql, out var command))
        {
            prepared[sql] = command = new(sql, connection);
            command.Parameters.AddRange(values.Select((_, i) => new SqliteParameter { ParameterName = $"${i + 1}" }));
        }

        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return command;
    }
}
