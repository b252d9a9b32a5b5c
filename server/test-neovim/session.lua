-- Works on the bookshop as a user would, and writes what it saw as JSON to the file that RESULT names.
local seen = {}
local PATIENCE_MS = 20000

local function codes(file)
  local found = {}
  for _, diagnostic in ipairs(vim.diagnostic.get(vim.fn.bufadd(file))) do
    table.insert(found, diagnostic.code or diagnostic.user_data.lsp.code)
  end
  return table.concat(found, ' ')
end

local function wait_for(file, expected)
  vim.wait(PATIENCE_MS, function() return codes(file) == expected end, 20)
  return codes(file)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, 'no match for ' .. pattern)
end

local function ask(method, extra)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), extra or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE_MS)))
  return assert(answer.result, method .. ' gave nothing: ' .. vim.inspect(answer))
end

local function session()
  local shop, mail = 'src/main/resources/shop.xml', 'src/main/resources/mail.xml'
  vim.cmd('edit ' .. shop)
  seen.opened = wait_for(shop, 'unresolved-ref')
  seen.unopened = wait_for(mail, 'unresolved-placeholder')

  go_to('bookRepositry')
  local position = vim.lsp.util.make_position_params(0, 'utf-16').position
  local fix = ask('codeAction', { range = { start = position, ['end'] = position }, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  seen.fixedLine = vim.trim(vim.api.nvim_get_current_line())
  seen.fixed = wait_for(shop, '')

  go_to('ref="\\zspriceList')
  seen.hover = ask('hover').contents.value
  seen.completion = ask('completion').items[1].label
  local line = vim.fn.line('.')
  vim.lsp.buf.definition()
  vim.wait(PATIENCE_MS, function() return vim.fn.line('.') ~= line end, 20)
  seen.definitionLine = vim.trim(vim.api.nvim_get_current_line())

  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'prices' }), 'utf-16')
  go_to('name="prices"')
  seen.renamedLine = vim.trim(vim.api.nvim_get_current_line())

  vim.fn.writefile({ 'mail.prot=25' }, 'src/main/resources/shop.properties', 'a')
  seen.changedOnDisk = wait_for(mail, '')
end

local is_done, failure = xpcall(session, debug.traceback)
seen.failure = not is_done and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.RESULT)
vim.cmd('qall!')
