namespace Cdcc.Functions;

internal sealed class MarginFunctions(Doors doors)
{
    private const string Service = "margin";

    [Function(nameof(MarginHttp))]
    public Task MarginHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(MarginQueue))]
    public Task MarginQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
