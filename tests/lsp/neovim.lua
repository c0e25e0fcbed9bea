-- Uses the server as a person would, with the set-up of docs/editor.md, and
-- writes what it sees to standard output.

local function say(text)
  io.stdout:write(text .. "\n")
end

local function session()
  local published = 0
  local show = vim.lsp.handlers["textDocument/publishDiagnostics"]
  local client = vim.lsp.start_client({
    name = "term_infer",
    cmd = { vim.env.TERM_INFER, "--lsp" },
    root_dir = vim.fn.getcwd(),
    handlers = {
      ["textDocument/publishDiagnostics"] = function(...)
        show(...)
        published = published + 1
      end,
    },
  })
  vim.lsp.buf_attach_client(0, client)

  -- The limit is only there so that a server that hangs fails the test.
  local function await(count, what)
    local since = published
    assert(vim.wait(300000, function()
      return published > since and #vim.diagnostic.get(0) == count
    end), what)
    say(what)
  end
  await(0, "opened")

  vim.cmd("normal! Go" .. "ancestor(X, Y) :- ancestor(X, Z), parent(Z, Y).")
  await(1, "warned")
  local warning = vim.diagnostic.get(0)[1]
  say(warning.message)

  vim.api.nvim_win_set_cursor(0, { warning.lnum + 1, warning.col })
  local params = vim.lsp.util.make_range_params(0, "utf-16")
  params.context = { diagnostics = {} }
  local replies = vim.lsp.buf_request_sync(0, "textDocument/codeAction", params, 300000)
  vim.lsp.util.apply_workspace_edit(replies[client].result[1].edit, "utf-16")
  await(0, "cleared")
  vim.cmd("silent write")
end

local ok, problem = pcall(session)
if not ok then
  say(tostring(problem))
end
vim.cmd(ok and "qall!" or "cquit")
